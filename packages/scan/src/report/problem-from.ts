import type { Problem } from "@partwise/contracts";
import { PluginError } from "@partwise/host";
import { messageOf } from "@partwise/internal";

const CONTENT_ERROR_CODES = new Set(["corrupt", "encrypted", "unsupported", "limit", "wrong-format"]);

/** The code that `unreadable()` gave an error, even if the host wrapped it in a `PluginError`. */
export function contentErrorCode(error: unknown): string | undefined {
  const { code }: { code?: unknown } = Object(originalError(error));
  return typeof code === "string" && CONTENT_ERROR_CODES.has(code) ? code : undefined;
}

/** Turns an error into a problem. It blames the content if the error has a content code, and otherwise the plugin. */
export function problemFrom(error: unknown, path: readonly string[], plugin: string | undefined): Problem {
  const code = contentErrorCode(error);
  const pluginField = plugin === undefined ? {} : { plugin };
  if (code) {
    const message = messageOf(originalError(error));
    return { code: code === "wrong-format" ? "corrupt" : code, path, ...pluginField, message };
  }

  const message =
    error instanceof PluginError ? `${error.reason.replace(/\.$/, "")}. ${error.hint}` : messageOf(error);
  return { code: plugin === undefined ? "unreadable" : "plugin-failed", path, ...pluginField, message };
}

function originalError(error: unknown): unknown {
  return error instanceof PluginError && error.code === "threw" ? error.cause : error;
}
