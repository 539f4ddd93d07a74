import type { Example } from "@partwise/internal/contracts-package";
import type { Compiler } from "./compiler.js";
import type { Contracts } from "./contracts.js";
import { type Answer, draftMethod, type MethodDraft } from "./draft-method.js";
import type { PointTypes } from "./find-point.js";
import { keepCompiling } from "./keep-compiling.js";
import type { Probe } from "./run-probe.js";
import { sampleValue } from "./sample-value.js";
import { type Choice, callOf, writeStub } from "./write-stub.js";

/** Stands for traits that have no simple value. It compiles, and the author replaces it. */
const UNKNOWN_TRAITS = "{} as never";

/** For each method, takes the best stub that both the compiler and the point's `results` schemas accept. */
export async function chooseStubs(
  point: PointTypes,
  examples: readonly Example[],
  compiler: Compiler,
  probe: Probe,
): Promise<Pick<Contracts, "methods" | "traits">> {
  const drafts = point.service
    .getProperties()
    // A method whose key is a symbol cannot be called between processes.
    .filter(({ name }) => !name.startsWith("__@"))
    .map((member) => draftMethod(member, point, examples));
  const traits = sampleValue(point.traits, point) ?? UNKNOWN_TRAITS;

  const statements = drafts.flatMap((draft) => [
    ...draft.calls.map((call) => callStatement(draft, call)),
    ...draft.heads.flatMap((head) => draft.answers.map((answer) => methodStatement(draft, head, answer))),
  ]);
  const compiling = keepCompiling(
    [...statements, traitsStatement("undefined"), traitsStatement(traits)],
    point,
    compiler,
  );

  const choices = drafts.flatMap((draft) => choicesFor(draft, compiling));
  const { verdicts } = await probe(
    choices.map(({ draft, value }) => ({ method: draft.name, code: value ?? "undefined" })),
  );
  const judged = choices.map((choice, index) => ({ ...choice, verdict: verdicts[index] ?? "refused" }));

  // Hooks do not hold "no answer" against a schema, so a type that allows it settles the matter.
  const usable = judged.filter(
    ({ answer, value, verdict }) =>
      verdict !== "refused" || value === undefined || answer.gives === "nothing",
  );
  const methods = drafts
    .flatMap((draft) => usable.find((choice) => choice.draft === draft) ?? [])
    .map(writeStub);

  if (compiling.has(traitsStatement("undefined"))) return { methods, traits: undefined };
  return { methods, traits: compiling.has(traitsStatement(traits)) ? traits : UNKNOWN_TRAITS };
}

function choicesFor(draft: MethodDraft, compiling: ReadonlySet<string>): Omit<Choice, "verdict">[] {
  const call = draft.calls.find((args) => compiling.has(callStatement(draft, args)));

  return draft.answers.flatMap((answer) => {
    const head = draft.heads.find((one) => compiling.has(methodStatement(draft, one, answer)));
    const value = answer.gives === "argument" ? call && (call[0] ?? "undefined") : answer.value;
    return head === undefined ? [] : { draft, head, answer, call, value };
  });
}

function methodStatement({ name }: MethodDraft, head: string, { statement }: Answer): string {
  return `({ ${head} {\n${statement}\n} }) satisfies Pick<$Service, ${JSON.stringify(name)}>;`;
}

function callStatement(draft: MethodDraft, args: readonly string[]): string {
  return `${callOf("$service", draft, args)};`;
}

function traitsStatement(code: string): string {
  return `(${code}) satisfies $Traits;`;
}
