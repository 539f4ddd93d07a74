import { fileURLToPath } from "node:url";

/** `src` and `dist` lie equally deep, so this holds before and after the build. */
function fromBench(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}

/** The script behind the `partwise` command. */
export const PARTWISE = fromBench("../cli/bin/partwise.js");

/** The script behind the `create-plugin` command. */
export const CREATE_PLUGIN = fromBench("../../packages/create-plugin/bin/create-plugin.js");

/** The pinned npm packages, one a line. */
export const PACKAGE_LIST = fromBench("packages.txt");

/** The keywords that ripgrep searches for. */
export const KEYWORD_LIST = fromBench("keywords.txt");

/** For downloads and scratch files. It is outside `apps`, where the test runner and linters would find them. */
export const CACHE = fromBench("../../.cache/bench");

/** The built package of the check plugins. */
export const CHECKS_PACKAGE = fromBench("../../packages/plugins/checks");

/** Where Debian puts the Monitoring Plugins' TCP check. */
export const CHECK_TCP = "/usr/lib/nagios/plugins/check_tcp";
