import * as root from "@partwise/contracts";
import * as core from "@partwise/contracts/core";
import * as monitor from "@partwise/contracts/monitor";
import * as scan from "@partwise/contracts/scan";
import { expect, test } from "vitest";

test("the root gives the same values as the three subpaths, and no subpath repeats another", () => {
  const names = [core, scan, monitor].flatMap(Object.keys);

  expect({ ...root }).toEqual({ ...core, ...scan, ...monitor });
  expect(names.toSorted()).toEqual(Object.keys(root).toSorted());
});

test("the core holds nothing of scan or monitor", () => {
  expect(Object.keys(core).toSorted()).toEqual(["defineExtensionPoint", "definePlugin", "printable"]);
});
