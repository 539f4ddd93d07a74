import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { createHost } from "@partwise/host";
import { sitePlugin } from "@site-builder/contracts";
import { expect, onTestFinished, test } from "vitest";
import { folderWith, pluginPackage, runBuilder } from "./run-builder.js";

const APPLICATION = join(import.meta.dirname, "..");
const PAGE = { "src/a.md": "Hello" };

const build = (files, ...args) => runBuilder(folderWith(files), "src", "out", ...args);
const buildWith = (methods) => build({ ...PAGE, ...pluginPackage("extra", methods) }, "--plugin", "./extra");

/** A failure whose message is one line, so that it holds no stack trace. */
function expectFailure({ status, stderr }, message) {
  expect(stderr.trimEnd().split("\n")).toEqual([expect.stringMatching(message)]);
  expect(status).toBe(1);
}

test("the sample becomes pages, a list of them and a copy of its picture", () => {
  const { status, stderr, files } = runBuilder(folderWith({}), join(APPLICATION, "sample"), "out");

  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(files).toEqual({
    "contents.html": expect.stringContaining('<li><a href="guide/first-loaf.html">The first loaf</a></li>'),
    "guide/first-loaf.html": expect.stringMatching(
      /"\.\.\/contents\.html".*time: 1 min.*"\.\.\/index\.html"/s,
    ),
    "index.html": expect.stringContaining('<h1>Bread &#38; butter</h1>\n<p><img src="loaf.svg"'),
    "loaf.svg": readFileSync(join(APPLICATION, "sample/loaf.svg"), "utf8"),
  });
});

test("the standard plugins run in the order that they ask for, in one process", async () => {
  const host = await createHost({ plugins: [{ dependenciesOf: APPLICATION }] });
  onTestFinished(() => host.dispose());
  const hooks = await host.hooks(sitePlugin);
  await hooks.settle("finish", []);

  const stats = await Promise.all(hooks.plugins.map((id) => host.stats(sitePlugin, id)));
  expect(hooks.plugins).toEqual(["front-matter", "contents", "reading-time", "markdown", "links", "layout"]);
  expect([...new Set(stats.map(({ pid }) => pid))]).toEqual([expect.any(Number)]);
});

test("titles, file names and HTML in a page are escaped", () => {
  const { files } = build({
    "src/a.md": "---\ntitle: </title><b>\n---\n<b>bold</b> [link](javascript:void(0))",
    "src/q&a #1.md": "",
  });

  expect(files["a.html"]).toContain("<title>&#60;/title&#62;&#60;b&#62;</title>");
  expect(files["contents.html"]).toContain('<a href="q%26a%20%231.html">q&#38;a #1</a>');
  expect(Object.values(files).join()).not.toMatch(/<b>|href="javascript/);
});

test("only links to the site's own Markdown files are changed", () => {
  const { files } = build({ "src/a.md": "[a](b.md#top) [b](https://example.com/b.md) `b.md`" });

  expect(files["a.html"]).toMatch(/"b\.html#top".*"https:\/\/example\.com\/b\.md".*<code>b\.md</);
});

test("a byte-order mark, CRLF and UTF-16 give the same page as a clean file", () => {
  const clean = "---\ntitle: Café\n---\nOne\n\n```\ntwo\n```\n";
  const marked = `\ufeff${clean.replaceAll("\n", "\r\n")}`;
  const { files } = build({
    "src/clean.md": clean,
    "src/marked.md": marked,
    "src/little.MD": Buffer.from(marked, "utf16le"),
    "src/big.md": Buffer.from(marked, "utf16le").swap16(),
  });

  expect(files["clean.html"]).toContain("<h1>Café</h1>");
  for (const name of ["marked", "little", "big"])
    expect(files[`${name}.html`], name).toBe(files["clean.html"]);
});

test("--plugin adds a plugin at the place that it asks for, and replaces one of the same id", () => {
  const wrapIn = (tag) =>
    `transform: async (page) => ({ ...page, body: "<${tag}>" + page.body + "</${tag}>" })`;
  const plugins = {
    ...pluginPackage("layout", wrapIn("body"), { order: { stage: "post" } }),
    ...pluginPackage("extra", wrapIn("main"), { order: { after: ["markdown"] } }),
  };
  const { files } = build({ ...PAGE, ...plugins }, "--plugin", "./layout", "--plugin", "./extra");

  expect(files["a.html"]).toBe("<body><main><p>Hello</p>\n</main></body>");
});

test.each([
  ["a missing folder", {}, ["src", "out"], /^Cannot read the sources .*'src'/],
  ["a folder with no page", { "src/a.txt": "", "src/.draft.md": "" }, ["src", "out"], /^src holds no page/],
  ["another encoding", { "src/a.md": Buffer.from("café", "latin1") }, ["src", "out"], /^a\.md is neither/],
  ["two files of one path", { ...PAGE, "src/a.html": "" }, ["src", "out"], /^Two files would become a\.html/],
  ["an output inside the sources", PAGE, ["src", "src/out"], /overlap/],
  ["an output that holds the sources", PAGE, ["src", "."], /overlap/],
  ["an output that is a file", { ...PAGE, taken: "" }, ["src", "taken"], /^Cannot write to taken/],
  ["a missing plugin", PAGE, ["src", "out", "--plugin", "./absent"], /absent/],
  ["a missing argument", PAGE, ["src"], /missing required argument/],
])("%s is refused in one line, and nothing is written", (_, files, args, message) => {
  const result = runBuilder(folderWith(files), ...args);

  expectFailure(result, message);
  expect(result.files).toEqual({});
});

test.each([
  ["throws", 'transform: async () => { throw new Error("no"); }', /^a\.md: extra: .*no/],
  ["gives no page", "transform: async () => ({ title: 1 })", /^a\.md: extra: transform\(\).*"title"/],
])("a plugin that %s is named with the page, and nothing is written", (_, methods, message) => {
  const result = buildWith(methods);

  expectFailure(result, message);
  expect(result.files).toEqual({});
});

test("a plugin that crashes at the end does not cost the other plugins' files", () => {
  const result = buildWith("finish: async () => process.exit(3)");

  expectFailure(result, /^extra: /);
  expect(Object.keys(result.files).sort()).toEqual(["a.html", "contents.html"]);
});

test.each([
  ['route: async () => "../stray.html"', /must be a path inside the site/],
  ['route: async () => "..\\\\stray.html"', /must be a path inside the site/],
  ['finish: async () => [{ path: "a/../../stray.html", text: "" }]', /must be a path inside the site/],
  [
    'finish: async () => (await import("node:fs")).writeFileSync("FOLDER/stray.html", "")',
    /^extra: .*was denied/,
  ],
])("a plugin cannot write beside the output folder with %s", (methods, message) => {
  const folder = folderWith(PAGE);
  const plugins = folderWith(pluginPackage("extra", methods.replace("FOLDER", folder.replaceAll("\\", "/"))));

  expectFailure(runBuilder(folder, "src", "out", "--plugin", join(plugins, "extra")), message);
  expect(readdirSync(folder)).not.toContain("stray.html");
});

test("links in the output folder are not followed", () => {
  const folder = folderWith({ ...PAGE, "src/b/c.md": "", "other/kept.txt": "kept" });
  mkdirSync(join(folder, "out"));
  symlinkSync(join(folder, "other/kept.txt"), join(folder, "out/a.html"));
  symlinkSync(join(folder, "other"), join(folder, "out/b"));

  expectFailure(runBuilder(folder, "src", "out"), /b is a link/);
  expect(readdirSync(join(folder, "other"))).toEqual(["kept.txt"]);
  expect(readFileSync(join(folder, "other/kept.txt"), "utf8")).toBe("kept");
});
