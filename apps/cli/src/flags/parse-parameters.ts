import { UsageError } from "../usage-error.js";

/** Parameters as text. The plugin's schema converts them later. */
export interface TextParameters {
  [key: string]: string | string[] | TextParameters;
}

/** Reads `KEY=VALUE` pairs. Dots in a key nest it, and repeating a key builds a list. */
export function parseParameters(
  pairs: readonly string[],
  form: "ID.KEY=VALUE" | "KEY=VALUE",
): TextParameters {
  const root: TextParameters = Object.create(null);
  const minimumKeys = form.split(".").length;

  for (const [index, pair] of pairs.entries()) {
    const separator = pair.indexOf("=");
    // The text is not quoted back, since it may be a secret.
    if (separator === -1)
      throw new UsageError(`--param number ${index + 1} has no "=". Write it as ${form}.`);

    const name = pair.slice(0, separator);
    const keys = name.split(".");
    if (keys.length < minimumKeys || keys.includes(""))
      throw new UsageError(`--param "${name}=…" must be written as ${form}.`);
    assign(root, keys, pair.slice(separator + 1), name);
  }
  return root;
}

function assign(
  target: TextParameters,
  [key = "", ...rest]: readonly string[],
  value: string,
  name: string,
): void {
  const existing = target[key];
  const isGroup = typeof existing === "object" && !Array.isArray(existing);

  if (rest.length === 0 && !isGroup) {
    target[key] = existing === undefined ? value : [existing, value].flat();
  } else if (rest.length > 0 && (isGroup || existing === undefined)) {
    const group: TextParameters = existing ?? Object.create(null);
    target[key] = group;
    assign(group, rest, value, name);
  } else {
    throw new UsageError(
      `--param "${name}" clashes with an earlier one: "${key}" cannot have both a value and keys.`,
    );
  }
}
