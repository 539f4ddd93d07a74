import type { MethodStub } from "./contracts.js";
import type { Answer, MethodDraft } from "./draft-method.js";
import { isIdentifier } from "./literal.js";
import type { Verdict } from "./probe.js";

/** A way to write a method that compiles. */
export interface Choice {
  readonly draft: MethodDraft;
  readonly head: string;
  readonly answer: Answer;
  /** The arguments for its test, if any could be made. */
  readonly call: readonly string[] | undefined;
  /** The code of what that call gives, if it is known. For a stream, this is its one item. */
  readonly value: string | undefined;
  /** What the point's schema says of that value. */
  readonly verdict: Verdict;
}

/** Writes out a method and its test. */
export function writeStub(choice: Choice): MethodStub {
  const { name, summary, isOptional } = choice.draft;
  const comment = [summary, isOptional ? "Optional: delete it if you do not need it." : ""].filter(Boolean);
  const lines = [
    ...comment.map((line) => `// ${line}`),
    `${choice.head} {`,
    `  ${choice.answer.statement}`,
    "},",
  ];

  return { name, summary, isOptional, code: indent(lines, "    "), test: testOf(choice) };
}

/** The code that calls a method of the service in `variable`. */
export function callOf(variable: string, { name, isOptional }: MethodDraft, args: readonly string[]): string {
  const member = isIdentifier(name) ? `.${name}` : `[${JSON.stringify(name)}]`;
  return `${variable}${member}${isOptional ? "?." : ""}(${args.join(", ")})`;
}

function testOf(choice: Choice): string {
  const { draft, answer, call, value, verdict } = choice;
  if (!call) return `test.todo(${JSON.stringify(`${draft.name}, whose arguments you have to make`)});`;

  const start =
    value !== undefined && verdict === "refused"
      ? [
          '// Hooks take "no answer" without asking the point\'s schema. A direct call asks it, so it is left out here.',
          "const point = { ...plugin.point, results: {} };",
          "const service = await createService({ ...plugin, point }, { serialize: true });",
        ]
      : ["const service = await createService(plugin, { serialize: true });"];

  const code = callOf("service", draft, call);
  const body = [...start, "", ...(draft.isStream ? expectItems(code, choice) : [expectResult(code, choice)])];
  return `test(${JSON.stringify(`${draft.name} ${answer.behaviour}`)}, async () => {\n${indent(body, "  ")}\n});`;
}

function expectResult(code: string, { answer, value, verdict }: Choice): string {
  if (answer.gives === "error") return `await expect(${code}).rejects.toThrow("not written yet");`;
  if (verdict === "valid") return `expect(await ${code}).toBeDefined();`;

  return `expect(await ${code}).toEqual(${value});`;
}

function expectItems(code: string, { draft, value, verdict }: Choice): string[] {
  const isComparable = value === undefined || verdict === "same";

  return [
    "const items: unknown[] = [];",
    `for await (const item of ${code}${draft.isOptional ? " ?? []" : ""}) items.push(item);`,
    "",
    isComparable ? `expect(items).toEqual([${value ?? ""}]);` : "expect(items).toHaveLength(1);",
  ];
}

function indent(lines: readonly string[], margin: string): string {
  return lines.map((line) => line && margin + line).join("\n");
}
