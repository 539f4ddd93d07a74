/**
 * Walks folders and nested containers, and routes each part to scanner plugins. Start at `scan`.
 *
 * @packageDocumentation
 */

export {
  type Block,
  type BlockSource,
  blockParts,
  type NamedPart,
  namedParts,
} from "./inputs/part-providers.js";
export { type FileListing, listFiles } from "./list-files.js";
export { type ListedPart, type ListPartsOptions, listParts, type PartList } from "./list-parts.js";
export type * from "./options/scan-options.js";
export { serveScan } from "./pool/serve-scan.js";
export { applyBaseline, type Baseline, createBaseline, readBaseline } from "./report/baseline.js";
export { mergeReports } from "./report/report-builder.js";
export { scan } from "./scan.js";
