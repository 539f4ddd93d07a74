import { types } from "node:util";
import { isAsyncIterable } from "../services/also-iterable.js";
import { isContextFree } from "../services/caller-context.js";
import { isObjectPrototype, methodsOf } from "../services/methods-of.js";
import { encodePart, isPart, isPartProviderMethod } from "./parts.js";
import type { Callable, Exports } from "./references.js";
import { isGenerator, serveGenerator, serveStream } from "./remote-stream.js";
import type { Signals } from "./signals.js";

const MAX_DEPTH = 500;

/** An error for a value that cannot go to another process. */
export function cannotCross(subject: string, what: string): Error {
  const error = new TypeError(`${subject} is ${what}, which cannot cross a process boundary`);
  return Object.assign(error, { code: "PARTWISE_CANNOT_CROSS" });
}

/**
 * Turns one message's values into JSON. Plain objects, text and finite numbers stand for themselves; all else
 * is a list that starts with a tag, and a real list is wrapped in another.
 */
export class Encoder {
  readonly attachments: Uint8Array[] = [];
  attachedBytes = 0;
  /** Whether the values give the other side a way to call back, in its caller's context. */
  hasCallbacks = false;

  readonly #exports: Exports;
  readonly #signals: Signals;
  readonly #keys: (string | number)[];
  readonly #ancestors: object[] = [];

  /** `subject` names the value in an error, such as `"result"`. */
  constructor(exports: Exports, signals: Signals, subject: string) {
    this.#exports = exports;
    this.#signals = signals;
    this.#keys = [subject];
  }

  encode(value: unknown): unknown {
    switch (typeof value) {
      case "string":
      case "boolean":
        return value;
      case "number":
        if (Object.is(value, -0)) return ["number", "-0"];
        return Number.isFinite(value) ? value : ["number", String(value)];
      case "undefined":
        return [];
      case "bigint":
        return ["bigint", String(value)];
      case "function":
        // `typeof` gives only the bare Function type.
        return this.#function(value as Callable);
      case "object":
        return value === null ? null : this.#enter(value);
      default:
        throw this.#refuse("a symbol");
    }
  }

  #function(value: Callable): unknown {
    if (isGenerator(value)) return ["generator", this.#callback(serveGenerator(value))];
    return ["function", this.#callback(value)];
  }

  #callback(target: Callable): number {
    this.hasCallbacks ||= !this.#ancestors.some(isContextFree);
    return this.#exports.add(target);
  }

  #enter(value: object): unknown {
    if (this.#ancestors.includes(value)) throw this.#refuse("a circular reference");
    if (this.#ancestors.length >= MAX_DEPTH)
      throw cannotCross(String(this.#keys[0]), `nested over ${MAX_DEPTH} deep`);

    this.#ancestors.push(value);
    const encoded = this.#object(value);
    this.#ancestors.pop();
    return encoded;
  }

  #object(value: object): unknown {
    if (Array.isArray(value)) return [this.#list(value)];
    if (value instanceof Promise) return this.#promise(value);
    if (isAsyncIterable(value)) return ["stream", this.#callback(serveStream(value))];
    if (isPart(value)) {
      const attach = (bytes: Uint8Array): unknown => this.#attach("Buffer", bytes, false);
      return ["part", ...encodePart(value, (target) => this.#exports.add(target), attach)];
    }

    const prototype = Object.getPrototypeOf(value);
    if (prototype === Object.prototype || prototype === null || isObjectPrototype(prototype))
      return this.#record(value);
    if (types.isPromise(value)) return this.#promise(value);
    return this.#builtIn(value) ?? this.#instance(value);
  }

  /** `instanceof` would miss the values of another realm, as those of Node's own modules are under Jest. */
  #builtIn(value: object): unknown {
    if (ArrayBuffer.isView(value)) {
      const kind = Buffer.isBuffer(value) ? "Buffer" : Reflect.get(value, Symbol.toStringTag);
      return this.#attach(kind, new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    }
    if (types.isArrayBuffer(value)) return this.#attach("ArrayBuffer", new Uint8Array(value));
    if (value instanceof Error || types.isNativeError(value)) return this.#error(value);
    if (types.isDate(value)) return ["date", String(value.getTime())];
    if (types.isRegExp(value)) return ["regexp", value.source, value.flags];
    if (value instanceof URL) return ["url", value.href];
    if (types.isMap(value)) return ["map", this.#list([...value])];
    if (types.isSet(value)) return ["set", this.#list([...value])];
    if (!(value instanceof AbortSignal)) return undefined;

    return value.aborted
      ? ["aborted", this.#member("reason", value.reason)]
      : ["signal", this.#signals.watch(value)];
  }

  /** A synchronous method would silently start to give promises, so only classes without one may cross. */
  #instance(value: object): unknown {
    const methods = methodsOf(value);
    const isAsync = (name: string): boolean =>
      isPartProviderMethod(name) ||
      Object.hasOwn(value, name) ||
      types.isAsyncFunction(Reflect.get(value, name));

    if (Symbol.toStringTag in value || !Object.keys(methods).every(isAsync)) {
      const name = value.constructor?.name || Reflect.get(value, Symbol.toStringTag) || "a class";
      throw this.#refuse(`an instance of ${name}`);
    }
    return this.#record({ ...value, ...methods });
  }

  #record(value: object): Record<string, unknown> {
    const record: Record<string, unknown> = {};

    for (const key of Object.keys(value)) {
      const member: unknown = Reflect.get(value, key);
      const encoded = this.#member(key, typeof member === "function" ? member.bind(value) : member);
      if (key === "__proto__") Object.defineProperty(record, key, { value: encoded, enumerable: true });
      else record[key] = encoded;
    }
    return record;
  }

  #list(items: readonly unknown[]): unknown[] {
    const list: unknown[] = [];
    for (let index = 0; index < items.length; index += 1) list.push(this.#member(index, items[index]));
    return list;
  }

  #member(key: string | number, value: unknown): unknown {
    this.#keys.push(key);
    const encoded = this.encode(value);
    this.#keys.pop();
    return encoded;
  }

  #promise(promise: Promise<unknown>): unknown {
    // The other side handles a rejection, once it has asked.
    promise.catch(() => {});
    return ["promise", this.#exports.add(() => promise)];
  }

  /** An error must always arrive, so it goes without any property that cannot. */
  #error(error: Error): unknown {
    const properties: [string, boolean, unknown][] = [];
    const keyCount = this.#keys.length;
    const depth = this.#ancestors.length;

    for (const key of Object.getOwnPropertyNames(error)) {
      if (key === "message" || key === "stack") continue;
      try {
        const isEnumerable = Object.prototype.propertyIsEnumerable.call(error, key);
        properties.push([key, isEnumerable, this.#member(key, Reflect.get(error, key))]);
      } catch {
        this.#keys.length = keyCount;
        this.#ancestors.length = depth;
      }
    }
    return ["error", String(error.name), String(error.message), String(error.stack ?? ""), properties];
  }

  #attach(kind: unknown, bytes: Uint8Array, mayChange = true): unknown {
    const start = this.attachedBytes;
    // The bytes are written later, and by then their owner may have reused them.
    this.attachments.push(mayChange ? Buffer.from(bytes) : bytes);
    this.attachedBytes += bytes.length;
    return ["bytes", kind, start, bytes.length];
  }

  #refuse(what: string): Error {
    const [subject, ...keys] = this.#keys;
    const steps = keys.map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`));
    return cannotCross(`${subject}${steps.join("")}`, what);
  }
}
