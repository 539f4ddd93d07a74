import { expect, test } from "vitest";
import { detailed, render } from "./sample-reports.js";

test.each(["pretty", "sarif", "junit", "html"])(
  "%s tells landmark, encoding, commit and confidence",
  async (id) => {
    const output = await render(id, detailed);

    for (const note of ["at B7", "encoded at secret.yaml:6:10", "commit 0123456789ab", "low confidence"]) {
      expect(output).toContain(note);
    }
  },
);

test.each(["pretty", "junit", "html"])("%s counts the findings that were left out", async (id) => {
  expect(await render(id, detailed)).toContain("2 suppressed, 1,300 in the baseline.");
});
