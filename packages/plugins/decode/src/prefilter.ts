import binary from "#prefilter";

/** The exports of `assembly/index.ts`. */
interface Prefilter
  extends Record<"SLICE_BYTES" | "MARGIN_BYTES" | "SLICE" | "RUNS" | "ESCAPES", Global>,
    Record<"runCount" | "escapeCount", Global> {
  readonly memory: { readonly buffer: ArrayBuffer };
  addMagic(first: number, second: number): void;
  findText(start: number, end: number): number;
  findCandidates(length: number): number;
}

/** A number that the module exports. */
export interface Global {
  readonly value: number;
}

/** TypeScript declares this global only for browsers. */
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object) => { readonly exports: Prefilter };
};

/** The WebAssembly module. A user fills its memory and reads the results without a pause, so all can share it. */
export const prefilter = new WebAssembly.Instance(new WebAssembly.Module(binary)).exports;
export const memory = Buffer.from(prefilter.memory.buffer);
export const SLICE = prefilter.SLICE.value;
export const SLICE_BYTES = prefilter.SLICE_BYTES.value;
export const MARGIN_BYTES = prefilter.MARGIN_BYTES.value;
