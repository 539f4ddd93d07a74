import { type Content, SAMPLE_BYTES } from "../content/content.js";
import { Flow } from "../content/one-shot-stream.js";
import type { Detection, Detector } from "../detect/detector.js";
import type { Place } from "./input-walk.js";

/** Tells a part's type from its name, what its container declared, and samples of its content. */
export async function detectPart(
  detector: Detector,
  place: Place,
  content: Content | Flow,
): Promise<Detection> {
  const { path, mediaType: declared, isText = false } = place;
  let head: Buffer;
  let tail: Buffer | undefined;

  if (content instanceof Flow) {
    head = content.head;
  } else if (content.held && content.size <= SAMPLE_BYTES) {
    head = content.held;
  } else {
    head = await content.read(0, SAMPLE_BYTES);
    tail = await content.read(Math.max(0, content.size - SAMPLE_BYTES), SAMPLE_BYTES);
  }

  return detector.detect({ name: path.at(-1) ?? "", head, tail, declared, isText });
}
