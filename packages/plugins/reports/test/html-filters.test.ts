import { JSDOM } from "jsdom";
import { expect, test } from "vitest";
import { detailed, render } from "./sample-reports.js";

async function open(options = { runScripts: "dangerously" }) {
  const { window } = new JSDOM(await render("html", detailed), options);
  const find = (selector) => window.document.querySelector(selector);

  const enter = (name, value) => {
    const control = find(`form [name=${name}]`);

    control.value = value;
    control.dispatchEvent(new window.Event("input", { bubbles: true }));
  };

  const visibleNames = () =>
    [...find("#tree").querySelectorAll(".name")]
      .filter((name) => !name.closest("[hidden]"))
      .map((name) => name.textContent);

  return { find, enter, visibleNames };
}

test.each([
  ["text", "XLSX b7", ["in.eml", "pay.xlsx", "Staff"]],
  ["text", detailed.findings[3].commit, ["src/app.js"]],
  ["rule", "iban", ["in.eml", "pay.xlsx", "Staff"]],
])("filters by %s %s, keeping the containers of what matches", async (name, value, names) => {
  const { find, enter, visibleNames } = await open();
  enter(name, value);

  expect(visibleNames()).toEqual(names);
  expect(find("output").textContent).toBe("Showing 1 of 4 findings");
});

test("filters by severity", async () => {
  const { find, visibleNames } = await open();
  find("[value=high]").click();

  expect(visibleNames()).toEqual(["in.eml", "docs.zip", "conf/.env", "pay.xlsx", "Staff"]);
});

test("says when nothing matches, and clears the filters", async () => {
  const { find, enter, visibleNames } = await open();

  enter("text", "absent");
  expect([visibleNames(), find("#no-match").hidden]).toEqual([[], false]);

  find("[name=clear]").click();
  expect([visibleNames().length, find("#no-match").hidden]).toEqual([8, true]);
});

test("shows everything but the filters without JavaScript", async () => {
  const { find, visibleNames } = await open({});

  expect([visibleNames().length, find("form").hidden]).toEqual([8, true]);
});
