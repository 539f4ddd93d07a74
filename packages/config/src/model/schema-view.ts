/** A schema that refers to itself is followed no further than this. */
const MAX_STEPS = 1000;

type Keywords = Readonly<Record<string, unknown>>;

/** What a JSON Schema expects at one path. The schema may come from a plugin, so no keyword is trusted. */
export class SchemaView {
  readonly #root: unknown;
  readonly #alternatives: Keywords[] = [];

  constructor(root: unknown, schemas: readonly unknown[] = [root]) {
    this.#root = root;

    const queue = [...schemas];
    for (let step = 0; step < MAX_STEPS && queue.length > 0; step++) {
      const schema: Keywords = Object(queue.shift());
      const union = schema.anyOf ?? schema.oneOf ?? schema.allOf;

      if (typeof schema.$ref === "string")
        queue.push(schema.$ref.split("/").slice(1).reduce(ownProperty, root));
      else if (Array.isArray(union)) queue.push(...union);
      else this.#alternatives.push(schema);
    }
  }

  /** The keys that an object may have. */
  get keys(): string[] {
    return this.#alternatives.flatMap(({ properties }) => Object.keys(Object(properties)));
  }

  /** The allowed values; empty if the schema lists none. */
  get choices(): unknown[] {
    return this.#alternatives.every((schema) => schema.enum)
      ? this.#alternatives.flatMap((schema) => schema.enum)
      : [];
  }

  /** Whether the schema names any type at all. */
  get isTyped(): boolean {
    return this.#alternatives.some(({ type }) => type !== undefined);
  }

  allows(...types: string[]): boolean {
    return this.#alternatives.some(({ type }) => [type].flat().some((one) => types.includes(String(one))));
  }

  member(key: string | number): SchemaView {
    const schemas = this.#alternatives.flatMap((schema) =>
      typeof key === "number"
        ? (ownProperty(schema.prefixItems, key) ?? schema.items ?? [])
        : (ownProperty(schema.properties, key) ?? (schema.additionalProperties || [])),
    );
    return new SchemaView(this.#root, schemas);
  }
}

function ownProperty(holder: unknown, key: string | number): unknown {
  return Object.getOwnPropertyDescriptor(Object(holder), key)?.value;
}
