import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { BundleError, bundle, packPlugin } from "@partwise/bundler";
import { printable } from "@partwise/contracts";
import { EXIT } from "../../exit-codes.js";
import { IS_BUNDLED } from "../../host/running-bundle.js";
import { formatSize } from "../../terminal/format.js";
import { log, writeResult } from "../../terminal/output.js";
import { UsageError } from "../../usage-error.js";

const PACKAGE = fileURLToPath(new URL("..", import.meta.url));

/** Only this command loads them, and a bundle does not offer it. */
const BUNDLING_TOOLS = ["esbuild", "postject"];

/** The PDF reader needs this only on Node versions that Partwise does not support. */
const NEVER_LOADED = ["node-readable-to-web-readable-stream"];

/** The flags of `partwise bundle`. */
interface BundleFlags {
  readonly output: string;
  readonly plugin?: readonly string[];
  readonly executable?: boolean;
}

/** `partwise bundle` */
export async function bundleCommand(entry: string | undefined, flags: BundleFlags): Promise<number> {
  if (IS_BUNDLED) {
    throw new UsageError(
      "This file is itself a bundle, and cannot make one. Bundling needs the installed command.",
    );
  }

  try {
    const { bytes, plugins, warnings } = await buildBundle(entry, flags);

    for (const { file, line, reason, remedy } of warnings) {
      const place = line === undefined ? file : `${file}:${line}`;
      log(`warning: ${place}: ${reason}. ${remedy}`);
    }

    const count = `${plugins.length} ${plugins.length === 1 ? "plugin package" : "plugin packages"}`;
    writeResult(`Wrote ${printable(flags.output)}: ${formatSize(bytes)}, ${count}\n`);
    return EXIT.clean;
  } catch (error) {
    throw error instanceof BundleError ? new UsageError(...error.message.split("\n")) : error;
  }
}

async function buildBundle(entry: string | undefined, flags: BundleFlags): ReturnType<typeof bundle> {
  const { output, plugin: plugins, executable } = flags;

  if (entry === undefined) {
    const command = join(PACKAGE, "dist", "main.js");
    const result = await bundle({
      entry: command,
      plugins,
      output,
      executable,
      external: [...BUNDLING_TOOLS, ...NEVER_LOADED],
    });

    // Warnings about the command's own files are left out, because a user cannot fix them.
    return { ...result, warnings: result.warnings.filter(({ file }) => !file.startsWith(dirname(command))) };
  }
  if (!isPluginPackage(entry)) return bundle({ entry, plugins, output, executable });

  if (plugins || executable) {
    throw new UsageError(
      `"${entry}" is a plugin, which is packed alone. Drop --plugin and --executable, or embed it in the command with "partwise bundle --plugin ${entry}".`,
    );
  }
  return packPlugin({ plugin: entry, output });
}

function isPluginPackage(folder: string): boolean {
  try {
    // TextDecoder removes a byte order mark.
    const text = new TextDecoder().decode(readFileSync(join(folder, "package.json")));
    const { manifest, preset } = JSON.parse(text).partwise ?? {};
    return manifest !== undefined || preset === true;
  } catch {
    // It may be an application's file. The bundler says so if it is not.
    return false;
  }
}
