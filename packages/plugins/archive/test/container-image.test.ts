import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import { listParts } from "@partwise/devkit/testing";
import { expect, test } from "vitest";
import plugins from "../src/index.js";
import { buildTar, tarEntry } from "./build-tar.js";
import { fixture, HELLO } from "./extract.js";

const digest = (blob: Buffer) => createHash("sha256").update(blob).digest("hex");
const LAYOUTS = {
  "docker save": (blob: Buffer) => `${digest(blob)}/layer.tar`,
  OCI: (blob: Buffer) => `blobs/sha256/${digest(blob)}`,
};

const adding = buildTar(tarEntry("a.txt", HELLO));
const deleting = buildTar(tarEntry(".wh.a.txt"));

test.each([
  ["docker save", "plain", adding],
  ["OCI", "plain", adding],
  ["OCI", "gzip", gzipSync(adding)],
  ["OCI", "zstd", fixture("layer.tzst")],
])("finds a file that a later layer deletes: %s, %s", async (layout, _, layer) => {
  const nameOf = LAYOUTS[layout];
  const layers = [layer, deleting];
  const manifest = tarEntry("manifest.json", JSON.stringify([{ Layers: layers.map(nameOf) }]));
  const image = buildTar(...layers.map((blob) => tarEntry(nameOf(blob), blob)), manifest);

  const { parts, problems } = await listParts(plugins, { "image.tar": image });
  const { path } = parts.find(({ text }) => text === HELLO);

  expect([path[1], path.at(-1)]).toEqual([nameOf(layer), "a.txt"]);
  expect(problems).toEqual([]);
});
