import { availableParallelism } from "node:os";
import { defaultExclude, defineConfig } from "vitest/config";

/** Suites that need more than Node, or much time. A test file joins one through its name: `zip.corpus.test.ts`. */
const SUITES = [
  "browser",
  "bundle",
  "compilers",
  "corpus",
  "git",
  "memory",
  "nagios",
  "queue",
  "release",
  "sandbox",
  "toolchains",
  "tools",
  "windows",
];

/** These fetch packages, and so may need the machine's certificates. Loading those doubles the start of every Node. */
const USE_REGISTRY = ["release", "toolchains", "windows"];
const offline = { env: { NODE_EXTRA_CA_CERTS: "" } };

const TESTS = "{apps,packages,scripts}/**/test/**";
const shared = { testTimeout: 60_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    // The default leaves one core idle, which halves the speed of a machine that has two.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    reporters: [process.env.CI ? "dot" : "default"],
    // Built packages and plugins are loaded by Node itself, as they are for users.
    server: { deps: { external: [/\/dist\//] } },
    projects: [
      {
        extends: true,
        test: {
          ...shared,
          ...offline,
          name: "unit",
          include: [`${TESTS}/*.test.ts`],
          exclude: [...defaultExclude, ...SUITES.map((suite) => `**/*.${suite}.test.ts`)],
        },
      },
      ...SUITES.map((name) => ({
        extends: true,
        test: {
          ...shared,
          ...(!USE_REGISTRY.includes(name) && offline),
          name,
          include: [`${TESTS}/*.${name}.test.ts`],
        },
      })),
    ],
  },
});
