import { expect, test } from "vitest";
import { clean, detailed, render, reportOf, token } from "./sample-reports.js";

const runOf = async (report) => JSON.parse(await render("sarif", report)).runs[0];

test("lists each rule once, at its worst severity", async () => {
  const { tool, results } = await runOf(detailed);

  expect(tool.driver.rules).toMatchObject([
    { id: "github-token", properties: { "security-severity": "9.5" } },
    { id: "iban", properties: { "security-severity": "5.5" } },
  ]);
  expect(results.map(({ ruleIndex }) => ruleIndex)).toEqual([0, 1, 0, 0]);
});

test("gives only lines that belong to the outer file", async () => {
  const deep = { ...token, path: ["a.zip", "b.yaml", "base64"], encodedAt: { index: 1, line: 6, column: 2 } };
  const { results } = await runOf(reportOf(...detailed.findings, deep));

  expect(results.map(({ locations }) => locations[0].physicalLocation.region)).toEqual([
    { startLine: 1 },
    { startLine: 1 },
    { startLine: 6, startColumn: 10 },
    { startLine: 3, startColumn: 7 },
    { startLine: 1 },
  ]);
});

test("tells the way in to a nested finding", async () => {
  expect((await runOf(detailed)).results[0]).toMatchObject({
    message: { text: "GitHub access token (ghp_****) in in.eml › docs.zip › conf/.env:3:7" },
    locations: [
      {
        physicalLocation: { artifactLocation: { uri: "in.eml" } },
        logicalLocations: [{ fullyQualifiedName: "in.eml › docs.zip › conf/.env" }],
      },
    ],
    partialFingerprints: { primaryLocationLineHash: "a1" },
  });
});

test.each([
  ["./my docs/#1 100%?.txt", "my%20docs/%231%20100%25%3F.txt"],
  ["mailto:é", "mailto%3A%C3%A9"],
  ["/srv/a b", "file:///srv/a%20b"],
  ["C:\\My docs\\a.txt", "file:///C:/My%20docs/a.txt"],
  ["\\\\server\\share\\a.txt", "file://server/share/a.txt"],
  ["-", "stdin"],
])("writes %s as %s", async (name, uri) => {
  const { results } = await runOf(reportOf({ ...token, path: [name] }));

  expect(results[0].locations[0].physicalLocation.artifactLocation.uri).toBe(uri);
});

test("lets no name become a link or a placeholder", async () => {
  const { results } = await runOf(reportOf({ ...token, path: ["[a](b){0}"] }));

  expect(results[0].message.text).toContain("[a] (b){{0}}");
});

test("reports problems as notifications, and fails the run only for a failed plugin", async () => {
  const { invocations, properties } = await runOf(detailed);
  const unread = await runOf({ ...clean, problems: detailed.problems.slice(0, 1) });

  expect(invocations[0].toolExecutionNotifications).toMatchObject([
    { descriptor: { id: "encrypted" }, message: { text: "pay.zip › a.txt: It needs a password." } },
    { descriptor: { id: "plugin-failed" }, locations: [] },
  ]);
  expect(invocations[0].executionSuccessful).toBe(false);
  expect(unread.invocations[0].executionSuccessful).toBe(true);
  expect(properties.summary).toEqual(detailed.summary);
});
