import { findParameters } from "./find-parameters.js";
import type { JsonSchema } from "./json-schema.js";
import { maskSecrets } from "./mask-secrets.js";

/** Keeps a plugin's secret parameters out of its log lines and error messages. */
export class Redactor {
  readonly #secrets: Set<string> = new Set();

  /** Remembers the values that the schema marks as secret. */
  learn(schema: JsonSchema, parameters: unknown): void {
    for (const { value } of findParameters(schema, parameters, "secret")) {
      if (typeof value === "string") this.#secrets.add(value);
    }
  }

  redact(text: string): string {
    return maskSecrets(text, this.#secrets);
  }
}
