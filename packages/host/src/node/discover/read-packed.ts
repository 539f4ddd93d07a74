import { closeSync, constants, openSync, readSync, realpathSync } from "node:fs";
import { messageOf, propertyOf } from "@partwise/internal";
import * as z from "zod/mini";
import { PluginError } from "../../core/api/plugin-error.js";
import type { Discovered } from "../../core/manifest/candidate.js";
import { checkDescription } from "../../core/manifest/manifest.js";

/** A packed plugin is one ES module whose first line is this, and then its manifest as JSON. */
const MARK = "// partwise-plugin ";
const MAX_LINE_BYTES = 1024 * 1024;

const schema = z.object({
  version: z.literal(1),
  package: z.object({ name: z.string(), version: z.string() }),
  plugins: z.array(z.unknown()),
});

/** Reads the plugins of a packed file from its first line. Gives `undefined` for any other file. */
export function readPacked(path: string): Discovered[] | undefined {
  try {
    const line = firstLine(path);
    if (!line.startsWith(MARK)) return undefined;

    const data: unknown = JSON.parse(line.slice(MARK.length));
    const format = propertyOf(data, "version");
    if (format !== 1) throw new Error(`it has format version ${format}, and this host reads 1`);

    const parsed = schema.safeParse(data);
    if (!parsed.success) throw new Error('it needs "package" and "plugins"');

    const { name, version } = parsed.data.package;
    const file = realpathSync.native(path);
    return parsed.data.plugins.map((plugin) => {
      const description = checkDescription(plugin, name);
      if (description instanceof PluginError) return description;
      return {
        description,
        package: name,
        version,
        code: { kind: "package", entry: file, directory: file, manifest: file },
      };
    });
  } catch (error) {
    if (propertyOf(error, "code") === "ENOENT") return undefined;

    const reason = `cannot read the manifest in its first line: ${messageOf(error)}`;
    return [
      new PluginError(path, "discover", {
        code: "invalid-manifest",
        reason,
        hint: "Pack the plugin again, or update the application.",
      }),
    ];
  }
}

function firstLine(path: string): string {
  const descriptor = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
  try {
    const buffer = Buffer.allocUnsafe(MAX_LINE_BYTES);
    const head = buffer.subarray(0, readSync(descriptor, buffer));
    const end = head.indexOf("\n");
    return head.toString("utf8", 0, end === -1 ? head.length : end).trim();
  } finally {
    closeSync(descriptor);
  }
}
