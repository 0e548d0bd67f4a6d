import type { Codec } from "../../codes/core/codec.js";
import { BCH } from "../../codes/cyclic/bch.js";
import { PackedBCH } from "../../codes/cyclic/packed-bch.js";
import { DVB_S2_FRAMES } from "../../standards/presets/dvb-s2.js";
import { preset } from "../../standards/registry.js";

/** The arguments of `preset` that give a code. */
export interface StandardMatch {
  name: string;
  options: Record<string, number | string | boolean>;
}

/** The sizes that the barcode standards' blocks come in, as numbers of parity symbols. */
const QR_PARITY = [7, 10, 13, 15, 16, 17, 18, 20, 22, 24, 26, 28, 30];
const DATA_MATRIX_PARITY = [5, 7, 10, 11, 12, 14, 18, 20, 24, 28, 36, 42, 48, 56, 62, 68];
const MAXICODE_BLOCKS = ["20,10", "62,42", "62,34"];

/** The presets that could be a code of this size, those of one size first. */
function* presetsOfSize(code: Codec): Generator<StandardMatch> {
  const { n, k } = code;
  const r = n - k;
  const packed = code instanceof PackedBCH;
  for (const [frame, { lengths }] of Object.entries(DVB_S2_FRAMES)) {
    for (const [rate, length] of Object.entries(lengths)) {
      if (length === (packed ? 8 * n : n)) yield { name: "dvb-s2", options: { frame, rate, packed } };
    }
  }
  if (packed) yield { name: "linux-nand", options: { stepSize: k, strength: code.toJSON().t } };
  if (packed || code.linear.alphabet.order === 2) return;
  for (const name of ["dvb", "atsc", "g709"]) yield { name, options: {} };
  yield { name: "ieee802.3", options: { n } };
  yield {
    name: "ccsds",
    options: { k: 255 - r, basis: code instanceof BCH ? "conventional" : "dual", virtualFill: 255 - n },
  };
  if (QR_PARITY.includes(r) && n <= 153) yield { name: "qr", options: { n, k } };
  if (DATA_MATRIX_PARITY.includes(r)) yield { name: "data-matrix", options: { n, k } };
  if (MAXICODE_BLOCKS.includes(`${n},${k}`)) yield { name: "maxicode", options: { n, k } };
  if ((r & (r - 1)) === 0) yield { name: "pdf417", options: { n, k } };
  yield { name: "aztec", options: { bits: code.linear.alphabet.degree, n, k } };
}

export function standardsOf(code: Codec): StandardMatch[] {
  const wanted = JSON.stringify(code);
  return [...presetsOfSize(code)].filter(({ name, options }) => {
    try {
      return JSON.stringify(preset(name, options)) === wanted;
    } catch (error) {
      // The standard has no code of this size.
      if (error instanceof RangeError) return false;
      throw error;
    }
  });
}
