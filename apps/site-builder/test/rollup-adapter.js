// Runs beside a Rollup plugin, in its process, and gives it what cannot come from the application's.

const context = {
  error({ message }) {
    throw new Error(message);
  },
};

let plugin;

/** Calls the `transform` hook of the plugin in this package. The plugin is made anew in each process. */
export async function transform(name, options, code, id) {
  plugin ??= import(name).then((exports) => exports.default(options));
  const result = await (await plugin).transform.call(context, code, id);

  // The map is an instance of a class, so only a plain copy can leave the process.
  return result && { code: result.code, map: { ...result.map } };
}
