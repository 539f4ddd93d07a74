import { asCount, asList, asText } from "./check-field.js";
import { decodePart } from "./parts.js";
import type { Imports } from "./references.js";
import { remoteGenerator, remoteStream } from "./remote-stream.js";
import type { Signals } from "./signals.js";

/** What a message's values may refer to. */
interface Context {
  readonly imports: Imports;
  readonly signals: Signals;
  readonly bytes: Buffer;
  /** Asks for the outcome of a promise. Nobody may be waiting for it, so this is not bounded in time. */
  follow(id: number): Promise<unknown>;
}

const VIEWS = [
  Int8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
  DataView,
];
const ERRORS = [TypeError, RangeError, SyntaxError, ReferenceError, URIError, EvalError];

/** Undoes the `Encoder`, in place. The data is untrusted, so it throws on anything that no encoder writes. */
export function decode(data: unknown, context: Context): unknown {
  if (typeof data !== "object" || data === null) return data;
  if (Array.isArray(data)) return decodeTagged(data, context);

  for (const key of Object.keys(data)) {
    const member: unknown = Reflect.get(data, key);
    if (typeof member === "object") Reflect.set(data, key, decode(member, context));
  }
  return data;
}

function decodeTagged(data: unknown[], context: Context): unknown {
  const [tag, first, second, third, fourth] = data;
  if (tag === undefined) return undefined;
  if (Array.isArray(tag)) return decodeList(tag, context);

  switch (tag) {
    case "number":
      return Number(asText(first));
    case "bigint":
      return BigInt(asText(first));
    case "date":
      return new Date(Number(asText(first)));
    case "regexp":
      return new RegExp(asText(first), asText(second));
    case "url":
      return new URL(asText(first));
    case "map":
      return new Map(decodeList(first, context).map((entry) => [asList(entry)[0], asList(entry)[1]]));
    case "set":
      return new Set(decodeList(first, context));
    case "bytes":
      return decodeBytes(asText(first), asCount(second), asCount(third), context.bytes);
    case "error":
      return decodeError(asText(first), asText(second), asText(third), asList(fourth), context);
    case "function":
      return context.imports.get(asCount(first));
    case "generator":
      return remoteGenerator(context.imports.get(asCount(first)));
    case "stream":
      return remoteStream(context.imports.get(asCount(first)));
    case "promise":
      // Importing it lets the other side release it later.
      context.imports.get(asCount(first));
      return ignoreUnhandled(context.follow(asCount(first)));
    case "part":
      return decodePart(data.slice(1), context.imports, (member) => decode(member, context));
    case "signal":
      return context.signals.mirror(asCount(first));
    case "aborted":
      return AbortSignal.abort(decode(first, context));
    default:
      throw new TypeError("it sent a value of an unknown kind");
  }
}

function decodeList(data: unknown, context: Context): unknown[] {
  return asList(data).map((item) => decode(item, context));
}

function decodeBytes(kind: string, start: number, length: number, all: Buffer): unknown {
  if (start + length > all.length) throw new RangeError("it named bytes that it did not send");

  const bytes = all.subarray(start, start + length);
  if (kind === "Buffer") return bytes;
  if (kind === "Uint8Array") return new Uint8Array(bytes.buffer, bytes.byteOffset, length);

  // Wider views must be aligned, so they get memory of their own.
  const { buffer } = new Uint8Array(bytes);
  const View = VIEWS.find(({ name }) => name === kind);
  return View ? Reflect.construct(View, [buffer]) : buffer;
}

function decodeError(
  name: string,
  message: string,
  stack: string,
  properties: unknown[],
  context: Context,
): Error {
  const error = new (ERRORS.find((Kind) => Kind.name === name) ?? Error)(message);
  const define = (key: string, value: unknown, enumerable: boolean): void => {
    Object.defineProperty(error, key, { value, enumerable, writable: true, configurable: true });
  };

  if (error.name !== name) define("name", name, false);
  error.stack = stack;
  for (const [key, enumerable, value] of properties.map(asList))
    define(asText(key), decode(value, context), enumerable === true);
  return error;
}

/** A promise that nobody looks at must not let the other side crash this one. */
function ignoreUnhandled(promise: Promise<unknown>): Promise<unknown> {
  promise.catch(() => {});
  return promise;
}
