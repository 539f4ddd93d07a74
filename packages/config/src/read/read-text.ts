import { createReadStream } from "node:fs";
import { messageOf, propertyOf } from "@partwise/internal";
import type { IssueList } from "../issue-list.js";

const MAX_BYTES = 1024 * 1024;
const XML_ENCODING = /^<\?xml[^>]*?\sencoding\s*=\s*["']([\w.-]+)["']/;
const FILE_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: "it does not exist",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

/** The text of a file, whatever its encoding, with `\n` for every line end. */
export async function readText(file: string, issues: IssueList): Promise<string> {
  const bytes = await readBytes(file, issues);
  if (bytes.length > MAX_BYTES)
    issues.fail("the config is larger than 1 MiB. Check that it is the right file");

  const encoding = encodingOf(bytes);
  const text = decode(bytes, encoding);
  if (text === undefined || text.includes("\0"))
    issues.fail(`the config cannot be read as ${encoding} text. Save it as UTF-8`);
  return text.replace(/\r\n?/g, "\n");
}

async function readBytes(file: string, issues: IssueList): Promise<Buffer> {
  try {
    return Buffer.concat(await createReadStream(file, { end: MAX_BYTES }).toArray());
  } catch (error) {
    const reason = FILE_ERRORS[String(propertyOf(error, "code"))] ?? messageOf(error);
    return issues.fail(`cannot read the config: ${reason}. Check the path`);
  }
}

function encodingOf(bytes: Buffer): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return "UTF-16LE";
  if ((first === 0xfe && second === 0xff) || first === 0) return "UTF-16BE";

  // .NET declares UTF-16 in text that is then saved as UTF-8. Real UTF-16 was recognised above.
  const declared = XML_ENCODING.exec(bytes.toString("latin1", 0, 200))?.[1];
  return declared === undefined || /^utf-?16/i.test(declared) ? "UTF-8" : declared;
}

function decode(bytes: Buffer, encoding: string): string | undefined {
  try {
    // Streaming avoids a shortcut in some Node versions that takes windows-1252 for Latin-1.
    const decoder = new TextDecoder(encoding, { fatal: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}
