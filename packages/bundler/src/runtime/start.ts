// The loader. It is all that V8 parses before the application's first chunk.

import { createRequire } from "node:module";
import { join } from "node:path";
import { type Contents, type Header, PLUGIN_PROCESS_VARIABLE } from "../format.js";
import { createCache } from "./create-cache.js";
import { createUnitLoader, type ImportModule } from "./create-unit-loader.js";
import { LoaderError } from "./loader-error.js";
import { openPayload } from "./open-payload.js";
import { runAsModule } from "./run-as-module.js";

/** The bundler declares this ahead of the loader's text. */
declare const PARTWISE_HEADER: Header;

async function start(header: Header): Promise<void> {
  const script = header.isExecutable ? undefined : __filename;
  const file = script ?? process.execPath;
  const root = `${file}.contents`;

  const read = openPayload(file, header);
  const contents: Contents = JSON.parse(read(header.contents).toString());
  const cache = createCache(contents.trees, read);
  const context = { root, read, cache, require: createRequire(file), importModule: importFrom(file) };

  const packages = contents.packages.map(({ unit, directory, presets, ...info }) => {
    const loadUnit = createUnitLoader(unit, directory, context);
    return {
      ...info,
      directory: join(root, directory),
      presets: presets.map((preset) => ({ ...preset, directory: join(root, preset.directory) })),
      prepare: () => unit.trees.map(cache.unpack),
      load(prepared: readonly string[]): Promise<object> {
        cache.adopt(prepared);
        return loadUnit();
      },
    };
  });
  Reflect.set(globalThis, Symbol.for("partwise.bundle"), {
    version: 1,
    root,
    packages,
    script,
    runsInput: true,
  });

  if (!process.env[PLUGIN_PROCESS_VARIABLE])
    await createUnitLoader(contents.application, "application", context)();
  else if (contents.pluginProcess)
    await createUnitLoader(contents.pluginProcess, "plugin-process", context)();
  else await runInput(root);
}

function importFrom(file: string): ImportModule {
  // The text exports a function of this type.
  return runAsModule(
    "module.exports = (specifier, options) => import(specifier, options);",
    file,
  ) as ImportModule;
}

/** The host sends the program of a plugin's process on standard input. Its first release had it in a file. */
async function runInput(root: string): Promise<void> {
  const { text }: typeof import("node:stream/consumers") = require("node:stream/consumers");
  runAsModule(await text(process.stdin), join(root, "plugin-process.cjs"));
}

start(PARTWISE_HEADER).catch((error: unknown) => {
  if (!(error instanceof LoaderError)) throw error;

  console.error(error.message);
  process.exit(2);
});
