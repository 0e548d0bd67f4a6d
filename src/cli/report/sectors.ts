// What `errata sectors` says of an image. Sectors are counted from 0.

import type { SectorReport } from "../../standards/index.js";
import { plural } from "./format.js";

export const SECTOR_BYTES = 2352;
const SYNC = Buffer.from("00ffffffffffffffffffff00", "hex");

/** The logical block of a header's minutes, seconds and 75ths, which are in binary-coded decimal. */
function blockAt(sectors: Uint8Array, i: number): number {
  const valueOf = (at: number): number => sectors[i * SECTOR_BYTES + at] - 6 * (sectors[i * SECTOR_BYTES + at] >> 4);
  return 4500 * valueOf(12) + 75 * valueOf(13) + valueOf(14) - 150;
}

function list(what: string, indices: number[]): string | false {
  const more = indices.length > 20 ? " and more" : "";
  return indices.length > 0 && `${indices.length} ${what}: ${indices.slice(0, 20).join(", ")}${more}`;
}

export class SectorTally {
  sectors = 0;
  /** The block that the first sector's header names, if it has one. */
  firstBlock: number | undefined;
  /** How many there are of each type, where "none" is a sector with no sync or no known mode. */
  readonly types: Record<string, number | undefined> = {};
  readonly repaired: number[] = [];
  readonly damaged: number[] = [];
  readonly unchecked: number[] = [];
  /** The sectors whose address does not follow from that of the last undamaged one. */
  readonly jumps: number[] = [];
  /** The bytes after the last whole sector. */
  leftOver = 0;
  /** A sector's block less its index, as of the last undamaged one. */
  #offset: number | undefined;
  /** What the first sector with no type suggests. */
  #hint: string | undefined;

  get ok(): boolean {
    return !this.damaged.length && !this.leftOver;
  }

  add(report: SectorReport & { sectors: Uint8Array; repaired: number[] }): void {
    const { sectors, types } = report;
    for (const key of ["repaired", "damaged", "unchecked"] as const)
      for (const i of report[key]) this[key].push(this.sectors + i);
    const damaged = new Set(report.damaged);
    types.forEach((type, i) => {
      const index = this.sectors++;
      this.types[type ?? "none"] = (this.types[type ?? "none"] ?? 0) + 1;
      if (type && !index) this.firstBlock = blockAt(sectors, i);
      if (!type) this.#hint ??= hintFor(sectors.subarray(i * SECTOR_BYTES, (i + 2) * SECTOR_BYTES), index);
      if (damaged.has(i)) return;
      const offset = blockAt(sectors, i) - index;
      if (offset !== (this.#offset ?? offset)) this.jumps.push(index);
      this.#offset = offset;
    });
  }

  describe(): string {
    const types = Object.entries(this.types).map(
      ([type, count = 0]) => `${count} ${type === "none" ? "of no type" : type}`,
    );
    return [
      `${plural(this.sectors, "sector")}${this.firstBlock === undefined ? "" : ` from block ${this.firstBlock}`}: ${types.join(", ")}`,
      list("repaired", this.repaired),
      list("damaged", this.damaged),
      list("after a jump in the addresses", this.jumps),
      list("with no check", this.unchecked),
      this.leftOver > 0 && `the image ends ${this.leftOver} bytes into a sector`,
      (this.types.none ?? 0) > 1 && this.#hint,
      this.ok &&
        this.unchecked.length < this.sectors &&
        `all ${this.unchecked.length ? "the others " : ""}are ${this.repaired.length ? "now " : ""}sound`,
    ]
      .filter(Boolean)
      .join("\n");
  }
}

/** `bytes` start with a sector of no type. */
function hintFor(bytes: Uint8Array, index: number): string {
  const at = Buffer.from(bytes).indexOf(SYNC);
  if (!at) return `sector ${index} has a sync but no known mode: the image may be scrambled`;
  if (at % SECTOR_BYTES > 0)
    return `a sync lies ${at} bytes into sector ${index}: the image may be shifted, or have sectors of another size`;
  return `sector ${index} has no sync: it may be wiped, or audio, or the image may be an .iso`;
}
