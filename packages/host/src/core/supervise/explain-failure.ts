import { messageOf, propertyOf } from "@partwise/internal";
import type { PluginFailure, PluginStage } from "../api/plugin-error.js";
import { REBUILD } from "../manifest/manifest.js";
import { HostFailure, TELL_AUTHOR } from "../policy/host-failure.js";

const GRANT_IT = "The plugin must declare this permission, and the application or its config must grant it.";

/** Says what went wrong during `activity`, such as `"scan()"`, and what to do about it. */
export function explainFailure(cause: unknown, stage: PluginStage, activity: string): PluginFailure {
  if (cause instanceof HostFailure) {
    return { ...cause.failure, reason: `${activity} failed: ${cause.failure.reason}` };
  }

  const reason = `${activity} failed: ${messageOf(cause)}`;
  const code = propertyOf(cause, "code");

  if (code === "PARTWISE_CANNOT_CROSS") {
    return {
      code: "cannot-cross",
      reason,
      hint: "Pass plain data, bytes, functions or async iterables.",
      cause,
    };
  }
  if (code === "ERR_ACCESS_DENIED" || code === "ERR_DLOPEN_DISABLED") {
    const what = [propertyOf(cause, "permission"), propertyOf(cause, "resource")].filter(Boolean).join(" ");
    return {
      code: "permission-denied",
      reason: `${activity} was denied ${what || "access"}`,
      hint: GRANT_IT,
      cause,
    };
  }

  const [, deniedByDeno] = /Requires (.+), run again with the --allow-/s.exec(reason) ?? [];
  if (deniedByDeno)
    return {
      code: "permission-denied",
      reason: `${activity} was denied ${deniedByDeno}`,
      hint: GRANT_IT,
      cause,
    };

  if (code === "ERR_UNKNOWN_BUILTIN_MODULE" && process.versions.sqlite && reason.includes("node:sqlite")) {
    return {
      code: "permission-denied",
      reason: `${activity} was denied node:sqlite, which could open any file`,
      hint: 'Run the plugin at the "sandbox" level, or have it declare and be granted "nativeAddons".',
      cause,
    };
  }
  if (code === "PARTWISE_CACHE") {
    return {
      code: "missing-dependency",
      reason,
      hint: "Set PARTWISE_CACHE_DIR to a private folder that can be written.",
      cause,
    };
  }
  if (stage === "load" && code === "PARTWISE_STALE_MANIFEST") {
    return { code: "stale-manifest", reason: messageOf(cause), hint: REBUILD };
  }
  if (code === "ERR_MODULE_NOT_FOUND" || code === "MODULE_NOT_FOUND") {
    const hint = "Install the plugin's dependencies, or rebuild it.";
    return { code: "missing-dependency", reason: reason.split("\n")[0] ?? reason, hint, cause };
  }
  return { code: "threw", reason, hint: TELL_AUTHOR, cause };
}
