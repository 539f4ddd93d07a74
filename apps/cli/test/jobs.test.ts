import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { folderWith, partwise, TOKEN } from "./run-partwise.js";

function manyFiles(count) {
  return Object.fromEntries(
    Array.from({ length: count }, (_, index) => [
      `in/${index % 7}/${index}.txt`,
      index % 100 === 0 ? TOKEN : "plain",
    ]),
  );
}

/** A plugin package that runs `fault` on the text "bad". It is a scanner, or an extractor for files that start with BOX. */
function faulty(kind, fault) {
  const box = {
    accepts: ["application/x-box"],
    formats: [{ mediaType: "application/x-box", signatures: [{ magic: "BOX" }] }],
  };
  const facts = {
    contract: 1,
    id: "faulty",
    point: { id: `partwise.${kind}`, version: 1 },
    traits: kind === "scanner" ? { accepts: ["text/*"] } : box,
  };
  const method = kind === "scanner" ? "scan" : "extract";

  return {
    "plugin/package.json": JSON.stringify({
      name: "faulty",
      type: "module",
      partwise: { manifest: "manifest.json" },
    }),
    "plugin/manifest.json": JSON.stringify({ version: 1, entry: "index.js", plugins: [facts] }),
    "plugin/index.js": `export default { ...${JSON.stringify(facts)}, create: () => ({ async *${method}(part) { if ((await part.text()).endsWith("bad")) { ${fault} } } }) };`,
  };
}

test("the report is the same for any number of jobs", async () => {
  const cwd = folderWith({
    ...manyFiles(2500),
    "in/large.log": `${"a line of a log\n".repeat(400_000)}${TOKEN}`,
    "in/a.zip": zipSync({ a: Buffer.from(TOKEN) }),
    "in/embedded.txt": `${TOKEN} ${gzipSync(`other ${TOKEN}`).toString("base64")}`,
    "in/cut.gz": gzipSync("text".repeat(99)).subarray(0, 15),
    "in/waived.txt": `${TOKEN} partwise:ignore`,
    "in/.gitignore": "3/",
  });

  const reports = [];
  for (const jobs of ["1", "2", "5"])
    reports.push((await partwise(["scan", "in", "--format=json", "--jobs", jobs], { cwd })).json());

  expect(reports[0]).toMatchObject({
    problems: [{ code: "corrupt" }],
    summary: { ignored: 1, suppressed: 1 },
  });
  expect(reports[0].findings).toHaveLength(22 + 4);
  expect(reports.slice(1)).toEqual([reports[0], reports[0]]);
});

test.each([
  ["extractor", "inline", "process.exit(9)", "exited with code 9"],
  ["extractor", "inline", "for (;;);", "was stuck"],
  ["scanner", "inline", 'process.kill(process.pid, "SIGKILL")', "the process that was scanning it"],
  ["scanner", "process", "process.exit(9)", "exited with code 9"],
  ["scanner", "process", "for (;;);", "no answer"],
])("a faulty %s at the %s level (%s) affects only its file", async (kind, isolation, fault, words) => {
  const cwd = folderWith({ ...manyFiles(300), "in/4/bad.txt": "BOX bad", ...faulty(kind, fault) });
  const args = [
    "scan",
    "in",
    "--format=json",
    "--jobs=2",
    "--plugin=./plugin",
    "--timeout=2",
    `--isolation=${isolation}`,
  ];

  const { findings, problems } = (await partwise(args, { cwd })).json();

  expect(problems).toMatchObject([
    { code: "plugin-failed", path: ["in/4/bad.txt"], message: expect.stringContaining(words) },
  ]);
  expect(findings).toHaveLength(3);
});

test("a wrong number of jobs is refused", async () => {
  expect(await partwise(["scan", "--jobs", "0"])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("from 1 to 256"),
  });
});
