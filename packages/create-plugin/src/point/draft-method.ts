import type { Example } from "@partwise/internal/contracts-package";
import type TypeScript from "typescript";
import type { PointTypes } from "./find-point.js";
import { keyOf, literal } from "./literal.js";
import { sampleValue } from "./sample-value.js";

/** One way to answer a call. */
export interface Answer {
  /** The method's body. */
  readonly statement: string;
  /** What it does, as the end of a sentence that starts with the method's name. */
  readonly behaviour: string;
  readonly gives: "argument" | "nothing" | "value" | "error";
  /** The code of the result, unless that is the argument or an error. */
  readonly value?: string;
}

/** The ways to write a method and to call it, each list with the best first. Not all of them compile. */
export interface MethodDraft {
  readonly name: string;
  readonly summary: string;
  readonly isOptional: boolean;
  readonly isStream: boolean;
  /** All that comes before the body. */
  readonly heads: readonly string[];
  readonly answers: readonly Answer[];
  /** The code of each argument, for each call. */
  readonly calls: readonly (readonly string[])[];
}

/** Proposes stubs for one member of a point's service. */
export function draftMethod(
  member: TypeScript.Symbol,
  point: PointTypes,
  examples: readonly Example[],
): MethodDraft {
  const { ts, checker } = point;
  const { name } = member;
  const [signature] = checker.getTypeOfSymbol(member).getNonNullableType().getCallSignatures();
  const result = signature?.getReturnType();
  const isStream = result !== undefined && isAsyncIterable(result);

  const start = `async ${isStream ? "*" : ""}${keyOf(name)}`;
  const parameters = signature ? parametersOf(signature, point) : [];
  const typed = signature && checker.signatureToString(signature, undefined, ts.TypeFormatFlags.NoTruncation);

  // A type that the package does not export cannot be written, but is still inferred. The last two fit any overloads.
  const heads = [
    ...(typed ? [start + typed] : []),
    `${start}(${parameters.map(({ name, isRest }) => (isRest ? `...${name}` : name)).join(", ")})`,
    `${start}(): ${isStream ? "AsyncGenerator<never>" : "Promise<never>"}`,
    `${keyOf(name)}(): never`,
  ];

  const own = examples.filter(({ method }) => method === name);
  const [first] = parameters.filter(({ isRest }, index) => index === 0 && !isRest);
  const answers = isStream ? streamAnswers(first) : valueAnswers(first, result, point, own);
  const message = JSON.stringify(`${name} is not written yet`);
  answers.push({
    statement: `throw new Error(${message});`,
    behaviour: "is not written yet",
    gives: "error",
  });

  const samples = parameters
    .filter((parameter) => parameter === first || !(parameter.isOptional || parameter.isRest))
    .map(({ type }) => sampleValue(type, point));
  const calls = own.map((example) => example.arguments.map(literal));
  if (samples.every((code) => code !== undefined)) calls.push(samples);

  const [summary = ""] = ts
    .displayPartsToString(member.getDocumentationComment(checker))
    .split(/\r?\n\s*\r?\n/);
  const isOptional = (member.flags & ts.SymbolFlags.Optional) !== 0;
  return { name, summary: summary.replaceAll(/\s+/g, " "), isOptional, isStream, heads, answers, calls };
}

interface Parameter {
  readonly name: string;
  readonly type: TypeScript.Type;
  readonly isOptional: boolean;
  readonly isRest: boolean;
}

function parametersOf(signature: TypeScript.Signature, { ts, checker }: PointTypes): Parameter[] {
  return signature.getParameters().map((symbol, index) => {
    const declaration = symbol.declarations?.find(ts.isParameter);
    const isPattern = declaration !== undefined && !ts.isIdentifier(declaration.name);

    return {
      name: isPattern ? `argument${index + 1}` : symbol.name,
      type: checker.getTypeOfSymbol(symbol),
      isOptional: declaration !== undefined && checker.isOptionalParameter(declaration),
      isRest: declaration?.dotDotDotToken !== undefined,
    };
  });
}

function isAsyncIterable(type: TypeScript.Type): boolean {
  return type.getProperties().some(({ name }) => name.startsWith("__@asyncIterator"));
}

function streamAnswers(first: Parameter | undefined): Answer[] {
  const nothing: Answer = {
    statement: "// Yield each item here.",
    behaviour: "yields nothing",
    gives: "nothing",
  };
  if (!first) return [nothing];

  const passOn: Answer = isAsyncIterable(first.type)
    ? { statement: `yield* ${first.name};`, behaviour: "passes its stream on", gives: "nothing" }
    : { statement: `yield ${first.name};`, behaviour: "yields its first argument", gives: "argument" };
  return [passOn, nothing];
}

function valueAnswers(
  first: Parameter | undefined,
  result: TypeScript.Type | undefined,
  point: PointTypes,
  examples: readonly Example[],
): Answer[] {
  const awaited = result && point.checker.getAwaitedType(result);
  if (awaited && awaited.flags & point.ts.TypeFlags.VoidLike)
    return [
      {
        statement: "// Do the work here.",
        behaviour: "gives no result",
        gives: "nothing",
        value: "undefined",
      },
    ];

  const answers: Answer[] = [];
  if (first)
    answers.push({
      statement: `return ${first.name};`,
      behaviour: "gives its first argument back",
      gives: "argument",
    });

  // A type that allows anything does not say that the application can do without an answer.
  const isAnything = awaited && awaited.flags & (point.ts.TypeFlags.Any | point.ts.TypeFlags.Unknown);
  for (const value of isAnything ? [] : ["undefined", "null"]) {
    answers.push({ statement: `return ${value};`, behaviour: "gives no answer", gives: "nothing", value });
  }

  const expected = examples
    .filter((example) => "result" in example)
    .map((example) => literal(example.result));
  for (const value of [...expected, awaited && sampleValue(awaited, point)]) {
    if (value)
      answers.push({
        statement: `return ${value};`,
        behaviour: "gives a fixed result",
        gives: "value",
        value,
      });
  }
  return answers;
}
