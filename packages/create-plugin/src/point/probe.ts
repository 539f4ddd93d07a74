// Runs in a restricted process of its own, because it loads the application's package.
import { isDeepStrictEqual } from "node:util";
import type { IExtensionPoint } from "@partwise/contracts";

/** A result that a stub might give, as code. */
export interface Trial {
  readonly method: string;
  readonly code: string;
}

/** What this program is sent. */
export interface ProbeRequest {
  /** The URL of a module that exports the package as `contracts`. */
  readonly entry: string;
  readonly exportName: string;
  readonly trials: readonly Trial[];
}

/** `"same"` if the application would get an equal value, and `"valid"` if it would get one that cannot be compared. */
export type Verdict = "same" | "valid" | "refused";

type Exports = Record<string, unknown>;

async function probe({ entry, exportName, trials }: ProbeRequest): Promise<object> {
  const { contracts } = await import(entry);
  const exports = { ...contracts.default, ...contracts };

  const point: IExtensionPoint | undefined = exports[exportName];
  if (typeof point?.id !== "string")
    return { error: `its types have "${exportName}", but its code does not` };

  const verdicts: Verdict[] = [];
  for (const trial of trials)
    verdicts.push(await judge(trial, point, exports).catch((): Verdict => "refused"));
  return { id: point.id, version: point.version, verdicts };
}

async function judge(
  { method, code }: Trial,
  { results }: IExtensionPoint,
  exports: Exports,
): Promise<Verdict> {
  // The code may name the package's enums.
  const make = new Function("exports", `with (exports) return (${code});`);
  const value: unknown = make(exports);

  const outcome = (await results?.[method]?.["~standard"].validate(value)) ?? { value };
  if (outcome.issues) return "refused";

  try {
    return isDeepStrictEqual(outcome.value, structuredClone(make(exports))) ? "same" : "valid";
  } catch {
    // It holds a function or a stream.
    return "valid";
  }
}

process.once("message", async (request: ProbeRequest) => {
  const reply = await probe(request).catch((error) => ({ error: String(error) }));
  process.send?.(reply, () => process.exit());
});
