/** The extension point of the plugins below. */
export const POINT = { id: "test.subject", version: 1 };

const IMPORTS = `import { spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";`;

const CREATE = `() => ({
  echo: async (value) => value,
  pid: async () => process.pid,
  environment: async () => ({ ...process.env }),
  read: async (file) => readFileSync(file, "utf8"),
  write: async (file) => writeFileSync(file, "written"),
  exit: async () => process.exit(7),
  async spin(onStart) {
    await onStart?.();
    for (;;);
  },
  startChild: async () => spawn(process.execPath, ["--eval", "setInterval(() => {}, 1000)"], { stdio: "ignore" }).pid,
})`;

const PERMISSIONS = { read: ["."], write: ["."], env: ["GRANTED"], childProcesses: true };

const described = (id) => ({ contract: 1, id, point: POINT, permissions: PERMISSIONS });
const code = (plugins) =>
  `${IMPORTS}\nexport default ${JSON.stringify(plugins)}.map((plugin) => ({ ...plugin, create: ${CREATE} }));`;

const PACKAGED = ["first", "second"].map(described);

/** A package of the plugins `first` and `second`, and a plain file of the plugin `plain`. Each does as it is told. */
export const SUBJECT_FILES = {
  "subject/package.json": JSON.stringify({
    name: "subject",
    version: "1.0.0",
    type: "module",
    partwise: { manifest: "manifest.json" },
  }),
  "subject/manifest.json": JSON.stringify({ version: 1, entry: "index.js", plugins: PACKAGED }),
  "subject/index.js": code(PACKAGED),
  "plain file.mjs": code([described("plain")]),
};
