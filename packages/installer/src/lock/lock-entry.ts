import * as z from "zod/mini";

const NAME = String.raw`(?:@\w[\w.~-]*/)?\w[\w.~-]*`;

/** A package's name, which can be neither a flag nor a path. */
export const PACKAGE_NAME = new RegExp(`^${NAME}$`);

/** A version, range or tag, which can be neither an address nor a path. */
export const RANGE = /^(?!\.)(?!.*\.(?:tgz|tar|tar\.gz)$)[\w.+*^~<>=| -]*$/i;

/** The alias that a tarball or folder is installed under, because its real name is known only afterwards. */
export const LOCAL_ALIAS = "local-partwise-plugin";

const ranges = z.optional(z.record(z.string(), z.string()));
const names = z.optional(z.readonly(z.array(z.string())));
const flag = z.optional(z.boolean());

/** The fields that are copied from npm's lock file. The URL is left out: it comes from the user's npm settings. */
const pinSchema = z.object({
  name: z.optional(z.string().check(z.regex(PACKAGE_NAME))),
  version: z.string().check(z.regex(/^\d+\.\d+\.\d+[\w.+-]*$/)),
  integrity: z.optional(z.string()),
  /** The hash of its unpacked files. It is the one field that does not come from npm. */
  digest: z.optional(z.string()),
  inBundle: flag,
  optional: flag,
  peer: flag,
  os: names,
  cpu: names,
  libc: names,
  dependencies: ranges,
  optionalDependencies: ranges,
  peerDependencies: ranges,
  peerDependenciesMeta: z.optional(z.record(z.string(), z.object({ optional: flag }))),
  bundleDependencies: names,
});

const checkedPin = pinSchema.check(z.refine(({ integrity, inBundle }) => Boolean(integrity || inBundle)));
const packagePath = z.string().check(z.regex(new RegExp(`^node_modules/${NAME}(?:/node_modules/${NAME})*$`)));

const permissions = z.object({
  read: names,
  write: names,
  env: names,
  network: flag,
  childProcesses: flag,
  nativeAddons: flag,
});

/** One plugin package in the lock file. */
export const entrySchema = z.object({
  /** The tarball or folder that it came from, relative to the lock file. */
  path: z.optional(z.string()),
  /** What was consented to, by plugin id. */
  grants: z.record(z.string(), permissions),
  /** The built-in plugins that it was allowed to replace. */
  replaces: z.optional(z.array(z.object({ id: z.string(), point: z.string() }))),
  /** The package and its dependencies, by their path under the install folder. */
  packages: z.record(packagePath, checkedPin),
});

/** One plugin package in the lock file. */
export type LockEntry = z.infer<typeof entrySchema>;

/** The exact packages of one install. */
export type Pins = LockEntry["packages"];

/** The path of the plugin package itself, relative to its install folder. */
export function packagePathOf(name: string, { path }: Pick<LockEntry, "path">): string {
  return `node_modules/${path === undefined ? name : LOCAL_ALIAS}`;
}
