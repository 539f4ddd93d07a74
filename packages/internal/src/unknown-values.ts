/** The message of anything that can be thrown. */
export function messageOf(thrown: unknown): string {
  const message = propertyOf(thrown, "message");
  if (typeof message === "string") return message;

  return typeof thrown === "object" && thrown !== null ? "an object that is not an error" : String(thrown);
}

/** Reads a property of a value of unknown shape. */
export function propertyOf(value: unknown, key: PropertyKey): unknown {
  return typeof value === "object" && value !== null ? Reflect.get(value, key) : undefined;
}
