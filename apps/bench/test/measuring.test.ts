import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { cleanScan } from "../src/clean-scan.js";
import { compare } from "../src/compare.js";
import { formatTable } from "../src/format-table.js";
import { requireProgram, runCommand } from "../src/run-command.js";

test("lets the sides take turns, and gives medians without the warm-up", async () => {
  let order = "";
  const side = (label, times) => ({
    label,
    run() {
      order += label;
      return { seconds: times.shift() };
    },
  });

  const { ours, peer } = await compare(side("a", [99, 10, 2, 30, 4, 5]), side("b", [99, 1, 1, 2, 3, 3]));

  expect(order).toBe("ab".repeat(6));
  expect([ours.value, peer.value]).toEqual([5, 2]);
});

test.each([
  [{ atMost: 4 }, "at most 4 ×: met"],
  [{ atMost: 2 }, "at most 2 ×: MISSED"],
  [{ atLeast: 4 }, "at least 4 ×: MISSED"],
])("judges a ratio of 3 against %j", (target, verdict) => {
  const figure = (value) => ({ label: "x", value, unit: "s" });

  expect(formatTable([{ work: "w", ours: figure(6), peer: figure(2), target }])).toContain(verdict);
});

test("refuses to time a command that fails", () => {
  expect(() => runCommand(process.execPath, ["-e", "process.exit(7)"])).toThrow("exit code 7");
});

test("says how to get a missing program", () => {
  expect(() => requireProgram("no-such-program", "Install it.")).toThrow("not on your PATH. Install it.");
});

test("times a clean scan, and refuses one that raises an alarm", () => {
  const folder = mkdtempSync(join(tmpdir(), "partwise-bench-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));

  writeFileSync(join(folder, "a.txt"), "nothing here");
  expect(cleanScan(folder).seconds).toBeGreaterThan(0);

  writeFileSync(join(folder, "b.txt"), ["postgres://shop", "k3Vq9ZxT2mWp@db.internal/shop"].join(":"));
  expect(() => cleanScan(folder)).toThrow("false alarm in");
});
