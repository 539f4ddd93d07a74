/** Where in a plugin's life something failed. */
export type PluginStage = "discover" | "resolve" | "load" | "configure" | "create" | "call" | "dispose";

/** What failed. A code never changes its meaning, and more may be added. */
export type PluginErrorCode =
  | "package-not-found"
  | "invalid-manifest"
  | "incompatible-contract"
  | "plugin-not-found"
  | "incompatible-point"
  | "missing-services"
  | "dependency-cycle"
  | "isolation-unavailable"
  | "missing-dependency"
  | "stale-manifest"
  | "invalid-parameters"
  | "invalid-settings"
  | "invalid-permissions"
  | "invalid-group"
  | "invalid-result"
  | "permission-denied"
  | "cannot-cross"
  | "threw"
  | "timeout"
  | "crashed"
  | "out-of-memory"
  | "protocol-violation"
  | "disabled"
  | "disposed";

/** One thing that is wrong with an instance's parameters. */
export interface ParameterIssue {
  /** The keys that lead to the value, as the schema spells them. */
  readonly path: readonly (string | number)[];
  /** A whole phrase that names the parameter: `"packets" must be 1 to 100, got 0`. */
  readonly message: string;
}

/** The facts of a failure. */
export interface PluginFailure {
  /** What failed. */
  readonly code: PluginErrorCode;
  /** What happened, as a phrase with no full stop. */
  readonly reason: string;
  /** What to do next, as a sentence. */
  readonly hint: string;
  /** What the plugin threw, if it did. */
  readonly cause?: unknown;
  /** With `invalid-parameters`, all that is wrong. */
  readonly issues?: readonly ParameterIssue[];
}

const BRAND = Symbol.for("partwise.PluginError");

/** Every failure that the host reports. What the plugin itself threw is the `cause`. */
export class PluginError extends Error {
  /** Always `"PluginError"`. */
  override readonly name = "PluginError";
  /** The plugin's id, or its package's name or path when the id is not known yet. */
  readonly plugin: string;
  /** Where in the plugin's life it failed. */
  readonly stage: PluginStage;
  /** What failed. Test this, and not the message. */
  readonly code: PluginErrorCode;
  /** What happened, without the plugin's name and the hint. */
  readonly reason: string;
  /** What to do next. */
  readonly hint: string;
  /** With `invalid-parameters`, all that is wrong. */
  readonly issues: readonly ParameterIssue[];

  constructor(plugin: string, stage: PluginStage, failure: PluginFailure) {
    const { reason, hint, cause } = failure;
    super(`${plugin}: ${reason.replace(/\.$/, "")}. ${hint}`, cause === undefined ? undefined : { cause });

    Object.defineProperty(this, BRAND, { value: true });
    this.plugin = plugin;
    this.stage = stage;
    this.code = failure.code;
    this.reason = reason;
    this.hint = hint;
    this.issues = failure.issues ?? [];
  }

  /** Lets `instanceof` know the errors of another copy of this package, such as its CommonJS build. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass must keep the ordinary test.
    if (this !== PluginError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === "object" && value !== null && BRAND in value;
  }
}
