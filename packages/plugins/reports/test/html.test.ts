import { createHash } from "node:crypto";
import { parse } from "parse5";
import { expect, test } from "vitest";
import { clean, detailed, filledWith, forHostileText, render, unspell } from "./sample-reports.js";

const descend = (node) => [node, ...(node.childNodes ?? []).flatMap(descend)];
const nodesOf = async (report) => descend(parse(await render("html", report)));
const attribute = (node, wanted) => node.attrs?.find(({ name }) => name === wanted)?.value;
const textOf = (node) =>
  descend(node)
    .map(({ value = "" }) => value)
    .join("");
const namesIn = (nodes) => nodes.filter((node) => attribute(node, "class") === "name").map(textOf);

test("nests findings under their containers, each named once", async () => {
  const mail = (await nodesOf(detailed)).find(({ tagName }) => tagName === "details");

  expect(namesIn(descend(mail))).toEqual(["in.eml", "docs.zip", "conf/.env", "pay.xlsx", "Staff"]);
});

test("allows its own style and script, and nothing else", async () => {
  const nodes = await nodesOf(detailed);
  const policy = nodes.find((node) => attribute(node, "http-equiv") === "Content-Security-Policy");
  const [style, script] = nodes
    .filter(({ tagName }) => tagName === "style" || tagName === "script")
    .map((node) => createHash("sha256").update(textOf(node)).digest("base64"));

  expect(attribute(policy, "content")).toBe(
    `default-src 'none'; style-src 'sha256-${style}'; script-src 'sha256-${script}'; base-uri 'none'; form-action 'none'`,
  );
});

test("does not call an incomplete scan clean", async () => {
  expect(await render("html", clean)).toContain("Nothing to report in 19 parts");
  expect(await render("html", { ...clean, problems: detailed.problems })).toContain(
    "No findings in what was read",
  );
});

test("keeps foreign text as text", async () => {
  const shapeOf = (nodes) => nodes.map(({ nodeName, attrs }) => [nodeName, attrs?.map(({ name }) => name)]);
  const shape = shapeOf(await nodesOf(filledWith("a")));

  await forHostileText(async (text) => {
    const nodes = await nodesOf(filledWith(text));

    expect(shapeOf(nodes)).toEqual(shape);
    expect(namesIn(nodes).slice(1).map(unspell)).toEqual([text, text]);
  });
});
