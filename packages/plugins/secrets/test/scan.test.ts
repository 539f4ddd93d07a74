import { crc32 } from "node:zlib";
import { createService, runScan } from "@partwise/devkit/testing";
import { expect, test } from "vitest";
import plugin from "../src/index.js";
import { build } from "./samples.js";

const token = build("ghp_{alnum:36}").text;
const text = `# clé\r\n\r\n😀 é = ${token}\r\n`;

test.each([
  ["UTF-8", Buffer.from(text)],
  ["UTF-8 with a byte-order mark", Buffer.from(`\ufeff${text}`)],
  ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
])("locates and masks a token in %s", async (_, content) => {
  const report = await runScan(plugin, { ".env": content });

  expect(report.findings).toMatchObject([
    {
      plugin: "secrets",
      rule: "github-token",
      severity: "high",
      message: "GitHub access token",
      line: 3,
      column: 8,
      excerpt: "ghp_****",
    },
  ]);
  expect(JSON.stringify(report)).not.toContain(token.slice(4));
});

test("reports each occurrence of one value on a 200,000-character line", async () => {
  const { findings } = await runScan(plugin, { "app.js": `${token.padEnd(100_000).repeat(2)}${token}` });

  expect(findings.map(({ column }) => column)).toEqual([1, 100_001, 200_001]);
});

test("points at the password of a URL and shows none of it", async () => {
  const { findings } = await runScan(plugin, { "db.txt": build("mysql://app:{alnum:30}@db").text });

  expect(findings).toMatchObject([{ rule: "url-password", column: 13, excerpt: "****" }]);
});

test("is surer of a token whose checksum holds, and still reports one whose checksum fails", async () => {
  const digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
  const random = build("{alnum:30}").text;
  const checksum = [5, 4, 3, 2, 1, 0]
    .map((place) => digits[Math.floor(crc32(random) / 62 ** place) % 62])
    .join("");

  const { findings } = await runScan(plugin, { ".env": `A=ghp_${random}${checksum}\nB=${token}\n` });

  expect(findings.map(({ confidence }) => confidence)).toEqual(["high", "medium"]);
});

test.each(["TOKEN=", "password: v2:", "Authorization: Bearer "])(
  "names the vendor, once, after %j",
  async (label) => {
    const { findings } = await runScan(plugin, { "notes.txt": label + token });

    expect(findings.map(({ rule }) => rule)).toEqual(["github-token"]);
  },
);

test("keeps apart the findings of scans that run at the same time", async () => {
  const scanner = await createService(plugin);
  const token = build("glpat-{alnum:20}").text;
  const indents = [0, 70_000, 5, 200_000];

  async function startsAfter(indent: number) {
    const part = { utf8: async () => Buffer.from(`${" ".repeat(indent)}${token} ${token}`) };
    const starts = [];
    for await (const { start } of scanner.scan(part)) starts.push(start);
    return starts;
  }

  expect(await Promise.all(indents.map(startsAfter))).toEqual(
    indents.map((indent) => [indent, indent + token.length + 1]),
  );
});
