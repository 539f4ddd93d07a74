import type { HonoRequest } from "hono";
import * as z from "zod/mini";
import { HttpError } from "../http-error.js";

const MAX_BYTES = 256 * 1024;
const MAX_DEPTH = 32;

/** A request's JSON body, of bounded size and depth. */
export async function readBody<Body>(request: HonoRequest, schema: z.ZodMiniType<Body>): Promise<Body> {
  if (!/^application\/json\s*(;|$)/i.test(request.header("Content-Type") ?? ""))
    throw new HttpError("not-json", 'Send the body as JSON, with "Content-Type: application/json".');

  const body = parseJson(await readBytes(request));
  if (isDeeperThan(MAX_DEPTH, body))
    throw new HttpError("bad-request", `The body may nest ${MAX_DEPTH} levels at most.`);

  return check("invalid", body, schema);
}

/** A request's query. An empty value counts as absent. */
export function readQuery<Query>(request: HonoRequest, schema: z.ZodMiniType<Query>): Query {
  const given = Object.entries(request.query()).filter(([, value]) => value !== "");
  return check("bad-request", Object.fromEntries(given), schema);
}

/** The schema of a body that has these fields. */
export function fields<Shape extends z.core.$ZodLooseShape>(shape: Shape): z.ZodMiniObject<Shape> {
  return z.object(shape, "must be an object");
}

async function readBytes(request: HonoRequest): Promise<Buffer> {
  const tooLarge = (): HttpError =>
    new HttpError("too-large", `The body may have ${MAX_BYTES / 1024} kB at most.`);
  if (Number(request.header("Content-Length")) > MAX_BYTES) throw tooLarge();

  const chunks: Uint8Array[] = [];
  let size = 0;
  // Cancelling would close the socket before the refusal is sent.
  for await (const chunk of request.raw.body?.values({ preventCancel: true }) ?? []) {
    size += chunk.length;
    if (size > MAX_BYTES) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function parseJson(bytes: Buffer): unknown {
  try {
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch {
    // The parser's message quotes the body, which may hold a secret.
    throw new HttpError("bad-request", "The body is not valid JSON in UTF-8.");
  }
}

function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return levels === 0 || Object.values(value).some((member) => isDeeperThan(levels - 1, member));
}

function check<Value>(code: HttpError["code"], given: unknown, schema: z.ZodMiniType<Value>): Value {
  const parsed = schema.safeParse(given);
  if (parsed.success) return parsed.data;

  const issues = parsed.error.issues.map(({ path, message }) => ({
    path: path.map(String),
    message: `${path.length > 0 ? `"${path.join(".")}"` : "The body"} ${message}`,
  }));
  throw new HttpError(code, `${issues.map(({ message }) => message).join("; ")}.`, issues);
}
