import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { propertyOf } from "@partwise/internal";

/**
 * Node's `realpath` and `realpathSync` look at each folder or link on the way to a file, and the permission model
 * denies those above a granted folder. The native versions ask only about the file.
 */
export function useNativeRealPath(): void {
  const { realpath, realpathSync } = fs;

  function withFallback(...args: Parameters<typeof realpathSync>): string | Buffer {
    try {
      return realpathSync(...args);
    } catch (error) {
      if (propertyOf(error, "code") !== "ERR_ACCESS_DENIED") throw error;
      return realpathSync.native(...args);
    }
  }

  Object.assign(fs, {
    realpath: Object.assign(realpath.native.bind(fs), { native: realpath.native }),
    realpathSync: Object.assign(withFallback, { native: realpathSync.native }),
  });
  syncBuiltinESMExports();
}
