import { pathToFileURL } from "node:url";
import vm from "node:vm";
import { propertyOf } from "@partwise/internal";

/** Imports a file with the runtime's own loader, whatever bundler or test runner the application went through. */
export async function importFile(path: string): Promise<Record<string, unknown>> {
  const url = pathToFileURL(path).href;

  try {
    return await import(/* webpackIgnore: true */ /* turbopackIgnore: true */ /* @vite-ignore */ url);
  } catch (error) {
    // Jest runs code in a context that has no `import()`.
    if (!String(propertyOf(error, "code")).startsWith("ERR_VM_DYNAMIC_IMPORT_CALLBACK_MISSING")) throw error;

    const importModuleDynamically = vm.constants.USE_MAIN_CONTEXT_DEFAULT_LOADER;
    return vm.runInThisContext("(url) => import(url)", { importModuleDynamically })(url);
  }
}
