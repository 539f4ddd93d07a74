import { cancel, select, text } from "@clack/prompts";
import { KINDS, type Kind } from "./kinds.js";
import { nameProblem } from "./package-name.js";
import { type Answers, defaultName, planProject } from "./plan-project.js";
import { parsePoint } from "./point/parse-point.js";
import { UsageError } from "./usage-error.js";

/** Asks for whatever the flags left open. */
export async function ask(given: Answers): Promise<Answers> {
  const kind = given.kind ?? (await askKind());
  const point = kind === "plugin" ? (given.point ?? (await askPoint())) : undefined;
  const name = given.name ?? (await askName({ ...given, kind }));

  // A bad flag should be refused before the user types any more.
  const suggested = planProject({ ...given, kind, point, name }).description;
  const description =
    given.description ??
    exitIfCancelled(await text({ message: "Description", placeholder: suggested, defaultValue: suggested }));

  return { ...given, kind, point, name, description };
}

async function askKind(): Promise<Kind> {
  // Object.entries forgets the type of the keys.
  const options = Object.entries(KINDS).map(([kind, { hint }]) => ({ value: kind as Kind, hint }));
  return exitIfCancelled<Kind>(await select({ message: "What do you want to make?", options }));
}

async function askPoint(): Promise<string> {
  return exitIfCancelled(
    await text({
      message: "Its extension point, as PACKAGE#EXPORT",
      placeholder: "@acme/contracts#greeterPoint",
      validate: (typed = "") =>
        /#./.test(typed)
          ? usageProblem(() => parsePoint(typed))
          : "Write the package, a #, and the point's export.",
    }),
  );
}

async function askName(answers: Answers): Promise<string> {
  const suggested = defaultName(answers);

  const validate = (typed: string | undefined): string | undefined => {
    const name = typed || suggested;
    // Another name leads to another folder only if none was given.
    return (
      nameProblem(name) ??
      (answers.folder === undefined ? usageProblem(() => planProject({ ...answers, name })) : undefined)
    );
  };

  return exitIfCancelled(
    await text({ message: "Package name", placeholder: suggested, defaultValue: suggested, validate }),
  );
}

function usageProblem(attempt: () => unknown): string | undefined {
  try {
    attempt();
    return undefined;
  } catch (error) {
    if (error instanceof UsageError) return error.message;
    throw error;
  }
}

function exitIfCancelled<Value extends string>(value: Value | symbol): Value {
  if (typeof value === "string") return value;

  cancel("Nothing was written.");
  process.exit(130);
}
