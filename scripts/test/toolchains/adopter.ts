import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createTarGzip } from "nanotar";

const point = { id: "acme.tool", version: 1 };
const session = { id: "acme.session", version: 1 };

const PLUGINS = [
  { contract: 1, id: "first", point, permissions: { read: ["data"], env: ["GRANTED", "WITHHELD"] } },
  { contract: 1, id: "second", point, group: "pair" },
  { contract: 1, id: "third", point, group: "pair" },
];

/** It has a CommonJS dependency from npm, and a peer, which makes Yarn give it a virtual folder. */
const PLUGIN_PACKAGE = {
  "package.json": {
    name: "acme-plugin",
    version: "1.0.0",
    type: "module",
    partwise: { manifest: "manifest.json" },
    dependencies: { "is-odd": "3.0.1" },
    peerDependencies: { "@partwise/contracts": "*" },
  },
  "manifest.json": {
    version: 1,
    entry: "index.js",
    plugins: PLUGINS.map((plugin) => ({
      ...plugin,
      requires: { session: { point: session, count: "one" } },
    })),
  },
  "index.js": `import { spawn } from "node:child_process";
    import { readFileSync, writeFileSync } from "node:fs";
    import isOdd from "is-odd";

    const create = (id) => ({ services }) => ({
      echo: async (value) => value,
      async *count(limit) { for (let n = 1; n <= limit; n++) yield isOdd(n); },
      transform: async (text) => text + id[0],
      async user() { await new Promise((resolve) => setTimeout(resolve, 5)); return services.session.user(); },
      read: async (path) => readFileSync(path, "utf8"),
      write: async (path) => writeFileSync(path, ""),
      start: () => new Promise((resolve, reject) => spawn("/bin/echo").on("error", reject).on("exit", resolve)),
      variables: async (names) => names.filter((name) => process.env[name]),
      wait: () => new Promise(() => {}),
      crash: () => new Promise(() => setTimeout(() => process.exit(1), 30)),
      async spin() { for (;;); },
    });
    export default ${JSON.stringify(PLUGINS)}.map((one) => ({ ...one, requires: ${JSON.stringify({ session })}, create: create(one.id) }));`,
};

const INLINE = { problems: [], values: [5, "ab", [true, false]], piped: "AFST", users: ["alice", "bob"] };

/** What the scenario gives for an isolated level. */
export const ISOLATED = {
  ...INLINE,
  granted: "open",
  denied: ["permission-denied", "permission-denied", "permission-denied"],
  variables: ["GRANTED"],
  failures: ["crashed", "timeout", "again"],
  namesTheGuilty: true,
};

/** What the scenario gives by default. */
export const EXPECTED = { inline: INLINE, process: ISOLATED };

const textOf = (content) => (typeof content === "string" ? content : JSON.stringify(content));

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), textOf(content));
  }
  return folder;
}

/** Writes an application that depends on our tarballs, on a plugin package and on these tools. */
export async function writeAdopter(folder, tarballs, tools) {
  const ours = Object.fromEntries(Object.entries(tarballs).map(([name, path]) => [name, `file:${path}`]));

  writeFiles(folder, {
    "package.json": {
      name: "adopter",
      private: true,
      dependencies: { ...ours, "acme-plugin": "file:./acme-plugin.tgz" },
      devDependencies: tools,
      // Our packages name each other by version, and none is in a registry.
      resolutions: ours,
    },
    "data/open/a.txt": "open",
    "data/closed.txt": "closed",
    "scenario.cjs": readFileSync(join(import.meta.dirname, "scenario.cjs"), "utf8"),
    "shout.mjs": `import { definePlugin } from "@partwise/contracts/core";
      export default definePlugin({ id: "shout", point: ${JSON.stringify(point)}, create: () => ({ transform: async (text) => text.toUpperCase() }) });`,
  });

  const files = Object.entries(PLUGIN_PACKAGE).map(([name, content]) => ({
    name: `package/${name}`,
    data: textOf(content),
  }));
  writeFileSync(join(folder, "acme-plugin.tgz"), await createTarGzip(files));
  return folder;
}
