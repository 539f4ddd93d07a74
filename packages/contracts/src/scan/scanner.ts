import { defineExtensionPoint, type IExtensionPoint } from "../core/extension-point.js";
import { definePlugin, type IPlugin, type PluginDefinition } from "../core/plugin.js";
import type { Requirements } from "../core/requirements.js";
import type { PartTraits } from "./media-type.js";
import type { IPart } from "./part.js";
import type { Severity } from "./report.js";

/** A stretch of a part's text, from `start` up to but not including `end`. */
export interface Span {
  /** The offset of the first unit, from 0. */
  readonly start: number;
  /** The offset just after the last unit. */
  readonly end: number;
  /** What the offsets count: units of `part.text()` by default, or bytes of `part.utf8()`. */
  readonly unit?: "utf16" | "utf8";
}

/** What a scanner found. The engine makes it a finding: it adds line and column, masks and fingerprints. */
export interface Match extends Partial<Span> {
  /** A stable name for this kind of match: `"github-token"`. */
  readonly rule: string;
  /** What was found, in words for the user. Leave the secret itself out. */
  readonly message: string;
  /** The default is `"medium"`. */
  readonly severity?: Severity;
  /** How sure the scanner is, if it can tell. */
  readonly confidence?: "low" | "medium" | "high";
  /** How many leading characters are safe to show. The default is 4 of a long match, and none of a short one. */
  readonly reveal?: number;
}

/** Looks at one part at a time, and knows nothing of its container. */
export interface IScanner {
  /** Yields each match in the part. */
  scan(part: IPart): AsyncIterable<Match>;
}

/** A scanner's static facts. */
export interface ScannerTraits extends PartTraits {
  /** A very large text arrives as several overlapping parts, unless this is set. Set it if you `parse`. */
  readonly whole?: boolean;
}

/** The extension point of {@link IScanner}. */
export const scannerPoint: IExtensionPoint<IScanner, ScannerTraits> = defineExtensionPoint({
  id: "partwise.scanner",
  version: 1,
});

/** Makes a scanner plugin. */
export function defineScanner<Parameters, Requires extends Requirements = Record<never, never>>(
  scanner: PluginDefinition<IScanner, Parameters, Requires> & ScannerTraits,
): IPlugin<IScanner, Parameters, Requires> {
  const { accepts, formats, whole, ...plugin } = scanner;
  return definePlugin({ ...plugin, point: scannerPoint, traits: { accepts, formats, whole } });
}
