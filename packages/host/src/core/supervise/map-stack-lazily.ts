import { propertyOf } from "@partwise/internal";

const MAX_CAUSES = 8;

/** Has an error and its causes name source lines. Reading a source map is slow, so it waits until a stack is read. */
export function mapStackLazily(error: unknown, map: (stack: string) => string, depth = 0): void {
  if (typeof error !== "object" || error === null || depth > MAX_CAUSES) return;

  const original = propertyOf(error, "stack");
  if (typeof original === "string") {
    let stack: unknown;
    Reflect.defineProperty(error, "stack", {
      configurable: true,
      get() {
        stack ??= map(original);
        return stack;
      },
      set(value) {
        stack = value;
      },
    });
  }
  mapStackLazily(propertyOf(error, "cause"), map, depth + 1);
}
