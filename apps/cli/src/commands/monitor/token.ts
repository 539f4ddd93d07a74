import { randomBytes } from "node:crypto";
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod/mini";
import { UsageError } from "../../usage-error.js";

/** Long enough not to be guessed, and valid in an HTTP header. */
const TOKEN = /^[!-~]{16,1024}$/;

const tokenFile = z.object({ version: z.literal(1), token: z.string().check(z.regex(TOKEN)) });

/** The console's token. A new one is not in its file until it is saved. */
export interface Token {
  readonly value: string;
  readonly origin: "environment" | "file" | "new";
  readonly file: string;
}

/** The token of the environment, or else of the data folder, or else a new one. */
export function findToken(dataFolder: string): Token {
  const file = join(dataFolder, "token.json");
  const given = process.env.PARTWISE_TOKEN;

  // The programs that checks start must not inherit it.
  delete process.env.PARTWISE_TOKEN;

  if (given) {
    if (TOKEN.test(given)) return { value: given, origin: "environment", file };
    throw new UsageError(
      "PARTWISE_TOKEN must be 16 to 1024 ASCII characters, with no space. Change or unset it.",
    );
  }

  if (existsSync(file)) return { value: readToken(file), origin: "file", file };
  return { value: randomBytes(32).toString("base64url"), origin: "new", file };
}

/** Writes the token file atomically. Only its owner can read it. */
export function saveToken({ value, file }: Token): void {
  const text = `${JSON.stringify({ version: 1, token: value }, null, 2)}\n`;
  writeFileSync(`${file}.tmp`, text, { mode: 0o600, flush: true });
  renameSync(`${file}.tmp`, file);
}

function readToken(file: string): string {
  try {
    return tokenFile.parse(JSON.parse(readFileSync(file, "utf8").trim())).token;
  } catch (error) {
    // A parser's message might quote the token.
    const reason = Object(error).code ?? "it is not JSON in UTF-8, of format version 1, with a token";
    throw new UsageError(`Cannot read ${file}: ${reason}. Remove it, and a new token will be made.`);
  }
}
