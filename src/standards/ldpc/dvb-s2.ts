import { mod, range } from "../../algebra/integers.js";
import type { Circulant, Run } from "../../backend/ldpc/index.js";
import type { PackingOptions } from "../../codes/core/binary-encoder.js";
import { LDPCCode } from "../../codes/ldpc/ldpc-code.js";
import { checkChoice, checkOptions } from "../../support/checks.js";
import { NORMAL_FRAMES, SHORT_FRAMES } from "./dvb-s2-tables.js";
import { rowsOfTable } from "./tables.js";

/** One of the 21 LDPC codes of DVB-S2. */
export interface DVBS2LDPCOptions extends PackingOptions {
  /** Its name in the standard, such as "3/4". Some short frames have a lower true rate: "1/2" has k = 7200. */
  rate: string;
  /** Of 64,800 or 16,200 bits. The default is "normal". */
  frame?: "normal" | "short";
}

const GROUP = 360;

/**
 * The inner code of DVB-S2 (ETSI EN 302 307-1, clause 5.3.2), before the bit interleaver.
 *
 * @throws RangeError if the frame has no such rate.
 * @example
 * dvbS2LDPC({ rate: "1/2", frame: "short" }).k; // => 7200
 */
export function dvbS2LDPC(options: DVBS2LDPCOptions): LDPCCode {
  const { rate, frame = "normal", packed = false } = checkOptions("dvbS2LDPC", options, ["rate", "frame", "packed"]);
  const [n, tables] =
    checkChoice("frame", frame, ["normal", "short"]) === "normal" ? [64800, NORMAL_FRAMES] : [16200, SHORT_FRAMES];
  const groups = rowsOfTable(tables[checkChoice("rate", rate, Object.keys(tables))]);
  const k = GROUP * groups.length;
  const q = (n - k) / GROUP;
  // Bit m of a group goes to check a + m·q. With check i·q + r as row i of layer r, and its parity bit likewise, H is quasi-cyclic.
  const layers = range(0, q).map((): Circulant[] => []);
  groups.forEach((addresses, group) => {
    for (const a of addresses) layers[a % q].push([group, mod(-Math.floor(a / q), GROUP)]);
  });
  // Each check also has its own parity bit and the one before. The first has none before.
  layers.forEach((layer, r) =>
    layer.push([groups.length + r, 0], r ? [groups.length + r - 1, 0] : [n / GROUP - 1, GROUP - 1]),
  );
  const sent: Run[] = [[0, k, 0, 1], ...range(0, q).map((r): Run => [k + GROUP * r, GROUP, k + r, q])];
  return new LDPCCode({ lifting: GROUP, columns: n / GROUP, layers, isOpen: true, n, sent, message: [[0, k]], packed });
}
