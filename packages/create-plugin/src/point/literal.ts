/** Whether a name can be written without quotes, as a key or after a dot. */
export function isIdentifier(name: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(name);
}

/** A name as the key of an object in code. */
export function keyOf(name: string): string {
  return isIdentifier(name) ? name : JSON.stringify(name);
}

/** The code of an object, from the code of each member's value. */
export function objectOf(members: readonly (readonly [string, string])[]): string {
  return members.length === 0
    ? "{}"
    : `{ ${members.map(([name, code]) => `${keyOf(name)}: ${code}`).join(", ")} }`;
}

/** A JSON value as code. */
export function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);

  return objectOf(Object.entries(value).map(([name, member]) => [name, literal(member)]));
}
