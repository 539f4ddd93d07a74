/**
 * Installs plugin packages with npm, with consent and a lock file. Start at `addPlugin`.
 *
 * @packageDocumentation
 */

export { type AddedPackage, type AddPluginOptions, addPlugin, type ConsentRequest } from "./add-plugin.js";
export { InstallError, type InstallErrorCode } from "./install-error.js";
export { installPlugins } from "./install-plugins.js";
export { type InstalledPackage, type ProjectOptions, readInstalled } from "./installed-package.js";
export { describePermissions } from "./permissions.js";
export { removePlugin } from "./remove-plugin.js";
export type { FileProblem } from "./verify/file-problem.js";
export { verifyInstalled } from "./verify-installed.js";
export type { InstallWarning } from "./warnings/install-warning.js";
export { withConsentedGrants } from "./with-consented-grants.js";
