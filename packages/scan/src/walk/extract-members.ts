import { type IExtractor, type Member, type Span, unreadable } from "@partwise/contracts";
import type { Content } from "../content/content.js";
import { OneShotStream } from "../content/one-shot-stream.js";
import type { EncodedSource, WindowState } from "../findings/window-state.js";
import { checkMember } from "../plugins/check-plugin-data.js";
import type { LazyPlugin } from "../plugins/lazy-plugin.js";
import { contentErrorCode } from "../report/problem-from.js";
import { isContinuedIn, type TextWindow } from "../text/text-window.js";
import type { InputWalk, PartContext } from "./input-walk.js";

/** An extractor opened a part, said that it is of another format, or failed before it gave anything. */
export type Outcome = "opened" | "declined" | "failed";

/** What is known of the part that is being opened. */
interface ParentPart {
  /** The stream that it came from. */
  readonly stream?: OneShotStream | undefined;
  /** The state of the text window, set only when the extractor is a decoder. */
  readonly state?: WindowState;
}

/** Runs one extractor on a part, and walks into each member that it yields. */
export async function extractMembers(
  walk: InputWalk,
  context: PartContext,
  extractor: LazyPlugin<IExtractor>,
  window: TextWindow,
  { stream, state }: ParentPart,
): Promise<Outcome> {
  const { path, depth } = context;
  const plugin = extractor.id;
  let count = 0;

  try {
    const service = extractor.service ?? (await extractor.load());

    for await (const yielded of service.extract(window.part)) {
      const member = checkMember(yielded);
      count += 1;
      walk.budget.checkDepth(depth);
      if (!state) walk.budget.countMember();
      else if (count > walk.budget.maxMembers)
        throw unreadable("limit", "too many encoded stretches in one text");

      if ("problem" in member) {
        const at = member.name === undefined ? path : [...path, member.name];
        walk.results.problems.push({ code: member.problem, path: at, plugin, message: member.message });
        continue;
      }

      const source = state && member.source && (await locateSource(member.source, state, context));
      if (source === "elsewhere") continue;

      await visitMember(walk, member, {
        path: [...path, member.name],
        depth: depth + 1,
        plugin,
        source,
        mediaType: member.mediaType,
        landmarks: member.landmarks,
        isText: typeof member.content === "string",
      });
    }
    return "opened";
  } catch (error) {
    const code = contentErrorCode(error);
    if (code === "wrong-format" && count === 0) return "declined";

    // If the source stream failed, this error is only a result of that. The stream's error is reported instead.
    if (!(stream?.failure && code)) walk.results.recordError(error, path, plugin);
    return count === 0 ? "failed" : "opened";
  }
}

/** Finds the encoded range of a decoded member. Returns "elsewhere" if it belongs to another window. */
async function locateSource(
  source: Span,
  state: WindowState,
  context: PartContext,
): Promise<EncodedSource | "elsewhere"> {
  const locator = await state.locator();
  const { start, end, position, isOwned } = await locator.locate(source, source);

  const isContinued = isContinuedIn(state.window, start, end);
  if (!isOwned && !isContinued) return "elsewhere";

  const { line, column, offset } = position;
  const at = context.source?.at ?? { index: context.path.length - 1, line, column };
  const landmark = state.landmarkAt(offset) ?? context.source?.landmark;
  return { start, end, state, at, isContinued, landmark };
}

async function visitMember(walk: InputWalk, member: Member, context: PartContext): Promise<void> {
  const { content: given, size = 0 } = member;
  let content: Content | OneShotStream | undefined;

  try {
    content = walk.toContent(given, context.depth);
    if (content instanceof OneShotStream) walk.budget.checkBytes(context.depth, size, size);
  } catch (error) {
    if (content instanceof OneShotStream) await content.end();
    walk.results.recordError(error, context.path, context.plugin);
    return;
  }

  await walk.session.visitPart(walk, context, content);
}
