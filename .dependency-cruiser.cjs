const CORE = ["contracts", "internal", "host"];
const ENGINES = ["scan", "monitor", "config", "installer"];
const TOOLS = ["queue", "devkit", "bundler", "create-plugin"];

/** Imports point one way: plugins → contracts ← host ← engines ← tools ← apps. */
const LAYERS = [
  { packages: ["internal"], mayImport: ["contracts"] },
  { packages: ["host"], mayImport: ["contracts", "internal"] },
  { packages: ["plugins/[^/]+"], mayImport: ["contracts"], name: "plugins" },
  { packages: ENGINES, mayImport: CORE, name: "engines" },
  { packages: TOOLS, mayImport: [...CORE, ...ENGINES], name: "tools" },
];

/** The folders under a package's `src`, lowest first. A folder may import only from those before it. */
const FOLDERS = {
  host: `core/api core/services core/parameters core/wire core/manifest core/runtime core/policy core/launch
    core/supervise core/catalog core/instances core/calls core/host
    node/bundle node/discover node/load node/child node/isolate node/platform`,
  scan: "options encoding content text detect report findings plugins inputs walk git pool",
};

const OURS = "^(apps|packages)/";
const ANY_PACKAGE = "^(apps/[^/]+|packages/plugins/[^/]+|packages/[^/]+)/";
const folderOf = (packages) => `^(packages/(?:${packages.join("|")}))/`;

const layerRules = LAYERS.map(({ packages, mayImport, name = packages[0] }) => ({
  name: `${name}-import-one-way`,
  comment: `Of our packages, this source may import only: ${mayImport.join(", ")}.`,
  from: { path: `${folderOf(packages)}(?:src|bin)/` },
  to: { path: OURS, pathNot: ["^$1/", folderOf(mayImport)] },
}));

const folderRules = Object.entries(FOLDERS).flatMap(([name, list]) => {
  const folders = list.split(/\s+/);
  const source = `^packages/${name}/src/`;
  const within = (names) => `${source}(?:${names.join("|")})/`;

  return [
    ...folders.map((folder, index) => ({
      name: `${name}-folders-import-one-way`,
      comment: `${folder} may import only from the folders before it in .dependency-cruiser.cjs.`,
      from: { path: within([folder]) },
      to: { path: source, pathNot: within(folders.slice(0, index + 1)) },
    })),
    {
      name: "every-folder-has-a-layer",
      comment: "Add the new folder to FOLDERS in .dependency-cruiser.cjs.",
      from: { path: `${source}[^/]+/`, pathNot: within(folders) },
      to: {},
    },
  ];
});

const rules = [
  ...layerRules,
  ...folderRules,
  {
    name: "contracts-import-nothing",
    comment: "Every plugin depends on contracts, so it has no dependency and uses no Node API.",
    from: { path: "^packages/contracts/src/" },
    to: { pathNot: "^packages/contracts/src/" },
  },
  {
    name: "host-core-is-portable",
    comment: "What needs files, sockets or processes belongs in src/node, behind the Platform interface.",
    from: { path: "^packages/host/src/core/" },
    to: { path: ["^(?:fs|child_process|net|os|module|worker_threads)(?:/|$)", "/read-json\\.ts$"] },
  },
  {
    name: "host-knows-no-point",
    comment: 'Import "@partwise/contracts/core". Parts are handled in wire/parts.ts alone.',
    from: { path: "^packages/host/src/", pathNot: "/wire/parts\\.ts$" },
    to: { path: "^packages/contracts/", pathNot: "^packages/contracts/dist/core/" },
  },
  {
    name: "every-package-has-a-layer",
    comment: "Add the new package to a layer in .dependency-cruiser.cjs.",
    from: { path: "^packages/", pathNot: folderOf([...CORE, ...ENGINES, ...TOOLS, "plugins"]) },
    to: {},
  },
  {
    name: "only-the-cli-names-plugins",
    comment: "Other applications find plugins through the host.",
    from: { path: "^apps/[^/]+/src/", pathNot: "^apps/cli/" },
    to: { path: "^(packages|apps/[^/]+)/plugins/" },
  },
  {
    name: "app-plugins-import-contracts",
    comment: "An application's own plugins are written as a stranger's are: against contracts alone.",
    from: { path: "^(apps/[^/]+/plugins/[^/]+)/src/" },
    to: { path: OURS, pathNot: ["^$1/", "^(packages|apps/[^/]+)/contracts/"] },
  },
  {
    name: "no-reaching-into-packages",
    comment: "Import another package by its name, not by a path.",
    from: { path: ANY_PACKAGE },
    to: { path: OURS, pathNot: "^$1/", dependencyTypes: ["local"] },
  },
  {
    name: "no-cycles",
    comment: "Move what both files need into a third.",
    from: {},
    to: { circular: true },
  },
  {
    name: "no-unresolved-imports",
    comment: 'The other rules cannot judge an import that leads nowhere. Run "npm run setup" first.',
    from: {},
    to: { couldNotResolve: true },
  },
];

/** @type {import("dependency-cruiser").IConfiguration} */
module.exports = {
  forbidden: rules.map((rule) => ({ severity: "error", ...rule })),
  options: {
    exclude: { path: "^apps/compat/frozen/" },
    doNotFollow: { path: "(^|/)(node_modules|dist)/" },
    // Type-only imports tie packages together too.
    tsPreCompilationDeps: true,
    // Without these, an import of a workspace package does not resolve.
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["import", "require", "node", "default", "types"],
      mainFields: ["module", "main", "types"],
    },
  },
};
