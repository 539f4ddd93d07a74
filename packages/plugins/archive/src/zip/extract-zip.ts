import { type IPart, type Member, type Unread, unreadable } from "@partwise/contracts";
import { firstNonZero } from "../streams/first-non-zero.js";
import { unlistedName } from "../unlisted-name.js";
import { type Directory, readDirectory } from "./read-directory.js";
import { readEntry } from "./read-entry.js";
import { readLocalHeader } from "./read-local-header.js";
import { salvage } from "./salvage.js";
import { hasSignature, SIGNATURE } from "./signature.js";
import { ZipFile } from "./zip-file.js";

/** The longest data descriptor. A gap of this size after a streamed entry is part of the format. */
const MAX_DESCRIPTOR = 24;

/** Yields the entries of a zip, its comments, and any bytes that its directory does not account for. */
export async function* extractZip(part: IPart): AsyncGenerator<Member | Unread> {
  const file = new ZipFile(part);
  const directory = await readDirectory(file);

  if (directory) {
    yield* readListed(file, directory);
    if (directory.comment.length > 0) yield { name: "(comment)", content: directory.comment };
    yield* readUnlisted(file, directory.end, file.size);
    return;
  }

  if (!(await isDamagedZip(part, file))) throw unreadable("wrong-format", "This is not a zip archive.");

  yield* salvage(file);
  throw unreadable("corrupt", "The zip's directory is damaged or cut off, so some entries may be missing.");
}

async function* readListed(file: ZipFile, directory: Directory): AsyncGenerator<Member | Unread> {
  let position = 0;
  let allowedGap = SIGNATURE.descriptor.length;

  for (const [index, entry] of directory.entries.entries()) {
    // No entry may reach into the next, which defeats bombs that share one piece of data many times.
    const limit = Math.min(directory.entries[index + 1]?.offset ?? directory.start, directory.start);
    const start = (await readLocalHeader(file, entry.offset))?.fileDataStart;

    if (start === undefined || start > limit) {
      yield { name: entry.name, problem: "corrupt", message: "The entry is missing or overlaps another." };
      continue;
    }

    if (entry.offset - position > allowedGap) yield* readUnlisted(file, position, entry.offset);
    position = Math.min(start + entry.compressedSize, limit);
    allowedGap = entry.streamed ? MAX_DESCRIPTOR : 0;

    yield* readEntry(file, entry, start, position);
    if (entry.comment) yield { name: `${entry.name} (comment)`, content: entry.comment };
  }

  if (directory.start - position > allowedGap) yield* readUnlisted(file, position, directory.start);
}

/** Yields a range as a member, unless it is only padding. */
async function* readUnlisted(file: ZipFile, start: number, end: number): AsyncGenerator<Member> {
  for await (const chunk of file.stream(start, end)) {
    if (firstNonZero(chunk) < 0) continue;

    yield { name: unlistedName(start), size: end - start, content: file.stream(start, end) };
    return;
  }
}

/** A program may hold a signature as a mere constant, so one further in counts only with a zip's name. */
async function isDamagedZip(part: IPart, file: ZipFile): Promise<boolean> {
  const head = await file.read(0, 64 * 1024);
  if (hasSignature(head, SIGNATURE.local) || hasSignature(head, SIGNATURE.descriptor)) return true;

  return /\.(?:zip|jar|war)$/i.test(part.path.at(-1) ?? "") && head.includes(SIGNATURE.local);
}
