import { relative, sep } from "node:path";
import type { IPart, IPartProvider } from "@partwise/contracts";
import type { Content } from "../content/content.js";
import { untilAborted } from "../content/until-aborted.js";
import type { InputOrigin } from "../findings/finding-recorder.js";
import type { FileInput, NamedContent } from "../options/scan-options.js";
import { InputResults } from "./input-results.js";
import { InputWalk, type Session } from "./input-walk.js";
import { runComposite } from "./run-composite.js";
import { visitPart } from "./visit-part.js";

const UNNAMED = "(parts)";

/** Scans one file, and closes it. */
export function scanOpenFile(
  session: Session,
  { name, location }: FileInput,
  content: Content,
): Promise<InputResults> {
  const stableName = (): string =>
    relative(session.cwd, Buffer.from(location).toString()).replaceAll(sep, "/");
  const walk = new InputWalk(session, name, { stableName });
  walk.budget.inputBytes = content.size;

  return finishInput(walk, visitPart(walk, { path: [name], depth: 0 }, content));
}

/** Scans a string, bytes or a stream. */
export async function scanContent(
  session: Session,
  { name, content }: NamedContent,
  origin?: InputOrigin,
): Promise<InputResults> {
  const walk = new InputWalk(session, name, origin);
  const context = { path: [name], depth: 0, isText: typeof content === "string" };
  const isInMemory = typeof content === "string" || content instanceof Uint8Array;
  const given = isInMemory ? content : untilAborted(content, session.signal);

  return finishInput(walk, visitPart(walk, context, walk.toContent(given, 0)));
}

/** Scans the caller's own composite as one input, which is named by the start of its first part's path. */
export async function scanProvider(session: Session, provider: IPartProvider): Promise<InputResults> {
  const parts = (async function* (): AsyncGenerator<IPart, void> {
    yield* untilAborted(provider.parts(), session.signal);
  })();
  let walk: InputWalk | undefined;

  async function visitAll(walk: InputWalk, first: IteratorResult<IPart>): Promise<void> {
    for (let step = first; !step.done; step = await parts.next()) {
      const { path, mediaType } = step.value;
      const content = walk.toContent(untilAborted(step.value.stream(), session.signal), 0);
      await visitPart(walk, { path, depth: 0, mediaType }, content);
    }
  }

  try {
    const first = await parts.next();
    walk = new InputWalk(session, first.value?.path[0] ?? UNNAMED);
    return await finishInput(walk, visitAll(walk, first));
  } catch (error) {
    await parts.return();

    const results = walk?.results ?? new InputResults(session.signal);
    results.recordError(error, [walk?.name ?? UNNAMED]);
    return results;
  }
}

async function finishInput(walk: InputWalk, visits: Promise<void>): Promise<InputResults> {
  walk.results.summary.inputs += 1;

  try {
    await visits;
    for (const plugin of walk.composites) {
      if (walk.retained) await runComposite(plugin, walk.retained, walk);
    }
    return walk.results;
  } finally {
    walk.retained?.close();
  }
}
