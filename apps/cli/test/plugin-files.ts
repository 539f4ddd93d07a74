/** The files of a small plugin package in `folder`, whose last name is the plugin's id. */
export function pluginFiles(folder, create, facts = {}, validate = "(value) => ({ value })") {
  const id = folder.split("/").at(-1);
  const { parameters, ...plugin } = {
    contract: 1,
    id,
    point: { id: "partwise.scanner", version: 1 },
    traits: { accepts: ["text/*"] },
    parameters: { type: "object", properties: {} },
    ...facts,
  };

  return {
    [`${folder}/package.json`]: JSON.stringify({
      name: id,
      version: "1.0.0",
      type: "module",
      partwise: { manifest: "manifest.json" },
    }),
    [`${folder}/manifest.json`]: JSON.stringify({
      version: 1,
      entry: "index.js",
      plugins: [{ ...plugin, parameters }],
    }),
    [`${folder}/index.js`]: `export default {
      ...${JSON.stringify(plugin)},
      parameters: { "~standard": { version: 1, validate: ${validate}, jsonSchema: { input: () => (${JSON.stringify(parameters)}) } } },
      async create(context) { ${create} },
    };`,
  };
}

/** A scanner whose one finding shows the parameters that it was given. */
export const WORD = pluginFiles(
  "word",
  `const { word = "cat", size = 1 } = context.parameters;
   return { async *scan() { yield { rule: word + "-" + size, message: "Found" }; } };`,
  {
    parameters: {
      type: "object",
      properties: { word: { type: "string" }, size: { type: "integer", minimum: 1, maximum: 9 } },
    },
  },
  '(value) => (value.size < 1 || value.size > 9 ? { issues: [{ message: "out of range", path: ["size"] }] } : { value })',
);

/** The files of a preset in `folder` that brings these packages. */
export function presetFiles(folder, ...names) {
  const dependencies = Object.fromEntries(names.map((name) => [name, "1"]));
  const packageJson = {
    name: folder.split("/").at(-1),
    version: "1.0.0",
    partwise: { preset: true },
    dependencies,
  };
  return { [`${folder}/package.json`]: JSON.stringify(packageJson) };
}
