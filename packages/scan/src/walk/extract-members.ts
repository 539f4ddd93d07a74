import { type IExtractor, type Member, type Span, unreadable } from "@partwise/contracts";
import type { Content } from "../content/content.js";
import { Flow } from "../content/one-shot-stream.js";
import type { Encoding, TextScope } from "../findings/window-state.js";
import { checkMember } from "../plugins/check-plugin-data.js";
import type { Handler } from "../plugins/lazy-plugin.js";
import { contentCode } from "../report/problem-from.js";
import { isContinuedIn, type Window } from "../text/text-window.js";
import type { InputWalk, Place } from "./input-walk.js";

/** An extractor opened a part, said that it is of another format, or failed before it gave anything. */
export type Outcome = "opened" | "declined" | "failed";

/** What is known of the part that is being opened. */
interface Surroundings {
  /** The stream that it came from. */
  readonly flow?: Flow | undefined;
  /** Given to decoders. */
  readonly scope?: TextScope;
}

/** Runs one extractor on a part, and walks into each member that it yields. */
export async function extractMembers(
  walk: InputWalk,
  place: Place,
  extractor: Handler<IExtractor>,
  window: Window,
  { flow, scope }: Surroundings,
): Promise<Outcome> {
  const { path, depth } = place;
  const plugin = extractor.id;
  let count = 0;

  try {
    const service = extractor.service ?? (await extractor.load());

    for await (const yielded of service.extract(window.part)) {
      const member = checkMember(yielded);
      count += 1;
      walk.budget.descend(depth);
      if (!scope) walk.budget.countMember();
      else if (count > walk.budget.maxMembers)
        throw unreadable("limit", "too many encoded stretches in one text");

      if ("problem" in member) {
        const at = member.name === undefined ? path : [...path, member.name];
        walk.collector.problems.push({ code: member.problem, path: at, plugin, message: member.message });
        continue;
      }

      const encoding = scope && member.source && (await encodingOf(member.source, scope, place));
      if (encoding === "elsewhere") continue;

      await enter(walk, member, {
        path: [...path, member.name],
        depth: depth + 1,
        plugin,
        encoding,
        mediaType: member.mediaType,
        landmarks: member.landmarks,
        isText: typeof member.content === "string",
      });
    }
    return "opened";
  } catch (error) {
    const code = contentCode(error);
    if (code === "wrong-format" && count === 0) return "declined";

    // When the stream underneath broke, that is the problem to report, and this one only its echo.
    if (!(flow?.failure && code)) walk.collector.fail(error, path, plugin);
    return count === 0 ? "failed" : "opened";
  }
}

/** Finds where a decoded member came from, unless another window will yield it. */
async function encodingOf(source: Span, scope: TextScope, place: Place): Promise<Encoding | "elsewhere"> {
  const locator = await scope.locator();
  const { start, end, position, isOwn } = await locator.locate(source, source);

  const isContinued = isContinuedIn(scope.window, start, end);
  if (!isOwn && !isContinued) return "elsewhere";

  const { line, column, offset } = position;
  const at = place.encoding?.at ?? { index: place.path.length - 1, line, column };
  return {
    start,
    end,
    scope,
    at,
    isContinued,
    landmark: scope.landmarkAt(offset) ?? place.encoding?.landmark,
  };
}

async function enter(walk: InputWalk, member: Member, place: Place): Promise<void> {
  const { content: given, size = 0 } = member;
  let content: Content | Flow | undefined;

  try {
    content = walk.admit(given, place.depth);
    if (content instanceof Flow) walk.budget.check(place.depth, size, size);
  } catch (error) {
    if (content instanceof Flow) await content.end();
    walk.collector.fail(error, place.path, place.plugin);
    return;
  }

  await walk.session.visit(walk, place, content);
}
