import { unreadable } from "@partwise/contracts";
import type { ScanLimits } from "../options/scan-options.js";

const MIB = 1024 * 1024;

/** Refuses a limit such as NaN, which would otherwise switch the limit off. */
export function checkLimits(limits: ScanLimits = {}): void {
  for (const [name, limit] of Object.entries(limits)) {
    if (limit === undefined || (typeof limit === "number" && limit >= 0)) continue;
    throw new RangeError(`limits.${name} must be a number from 0, got ${limit}`);
  }
}

/** Counts what one input uses of its limits. Each method throws when its limit is exceeded. */
export class Budget {
  /** The size of the input, or as much of it as has been read. */
  inputBytes = 0;

  readonly #limits: ScanLimits;
  /** By depth, since the bytes of a tar in a gzip file would otherwise count twice. */
  readonly #expanded: number[] = [];
  #members = 0;

  constructor(limits: ScanLimits = {}) {
    this.#limits = limits;
  }

  get maxMembers(): number {
    return this.#limits.members ?? 1_000_000;
  }

  /** Checks that a container at this depth may be opened. */
  checkDepth(depth: number): void {
    const { depth: limit = 32 } = this.#limits;
    if (depth >= limit)
      throw unreadable("limit", `nested more than ${limit} deep; raise limits.depth to read it`);
  }

  countMember(): void {
    this.#members += 1;
    if (this.#members <= this.maxMembers) return;

    const message = `the input has more than ${this.maxMembers} members; raise limits.members to read the rest`;
    throw unreadable("limit", message);
  }

  /** Checks that `added` more bytes fit. `total` is the size of the member including them. */
  checkBytes(depth: number, added: number, total: number): void {
    const limit = this.#limits.expandedBytes ?? Math.max(2048 * MIB, this.inputBytes * 100);

    // Small members get a reserve, so that they are still read after a decompression bomb has used up the limit.
    const reserve = total <= Math.min(MIB, limit / 8) ? limit / 8 + MIB : 0;
    if ((this.#expanded[depth] ?? 0) + added <= limit + reserve) return;

    const message = `the input expands to more than ${limit} bytes; raise limits.expandedBytes to read it`;
    throw unreadable("limit", message);
  }

  addBytes(depth: number, added: number, total: number): void {
    this.checkBytes(depth, added, total);
    this.#expanded[depth] = (this.#expanded[depth] ?? 0) + added;
  }
}
