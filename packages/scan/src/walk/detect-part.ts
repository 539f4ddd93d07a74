import { type Content, SAMPLE_BYTES } from "../content/content.js";
import { OneShotStream } from "../content/one-shot-stream.js";
import type { Detection, Detector } from "../detect/detector.js";
import type { PartContext } from "./input-walk.js";

/** Detects a part's type from its name, its declared type, and samples of its content. */
export async function detectPart(
  detector: Detector,
  context: PartContext,
  content: Content | OneShotStream,
): Promise<Detection> {
  const { path, mediaType: declared, isText = false } = context;
  let head: Buffer;
  let tail: Buffer | undefined;

  if (content instanceof OneShotStream) {
    head = content.head;
  } else if (content.buffer && content.size <= SAMPLE_BYTES) {
    head = content.buffer;
  } else {
    head = await content.read(0, SAMPLE_BYTES);
    tail = await content.read(Math.max(0, content.size - SAMPLE_BYTES), SAMPLE_BYTES);
  }

  return detector.detect({ name: path.at(-1) ?? "", head, tail, declared, isText });
}
