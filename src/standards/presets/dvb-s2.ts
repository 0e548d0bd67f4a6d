// The outer code of DVB-S2 (ETSI EN 302 307-1) and DVB-S2X (ETSI EN 302 307-2).

import { GF } from "../../algebra/field.js";
import type { BackendOptions } from "../../backend/runtime/choice.js";
import type { Codec } from "../../codes/core/codec.js";
import { BCH } from "../../codes/cyclic/bch.js";
import { PackedBCH } from "../../codes/cyclic/packed-bch.js";
import { checkBoolean, checkChoice, checkOptions } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import type { Bytes } from "../../support/symbols.js";
import type { Definition, PresetOptions } from "./definition.js";

/** For each frame, the roots' field and the BCH length of each LDPC code, which takes the BCH word as its message. */
const DVB_S2_FRAMES: Record<
  "normal" | "medium" | "short",
  { m: number; modulus: number; lengths: Record<string, number> }
> = {
  normal: {
    m: 16,
    modulus: 0x1002d,
    lengths: {
      "1/4": 16200,
      "1/3": 21600,
      "2/5": 25920,
      "1/2": 32400,
      "3/5": 38880,
      "2/3": 43200,
      "3/4": 48600,
      "4/5": 51840,
      "5/6": 54000,
      "8/9": 57600,
      "9/10": 58320,
      "2/9 VLSNR": 14400,
      "13/45": 18720,
      "9/20": 29160,
      "90/180": 32400,
      "96/180": 34560,
      "11/20": 35640,
      "100/180": 36000,
      "104/180": 37440,
      "26/45": 37440,
      "18/30": 38880,
      "28/45": 40320,
      "23/36": 41400,
      "116/180": 41760,
      "20/30": 43200,
      "124/180": 44640,
      "25/36": 45000,
      "128/180": 46080,
      "13/18": 46800,
      "132/180": 47520,
      "22/30": 47520,
      "135/180": 48600,
      "140/180": 50400,
      "7/9": 50400,
      "154/180": 55440,
    },
  },
  medium: { m: 15, modulus: 0x802d, lengths: { "1/5": 5840, "11/45": 7920, "1/3": 10800 } },
  short: {
    m: 14,
    modulus: 0x402b,
    lengths: {
      "1/4": 3240,
      "1/3": 5400,
      "2/5": 6480,
      "1/2": 7200,
      "3/5": 9720,
      "2/3": 10800,
      "3/4": 11880,
      "4/5": 12600,
      "5/6": 13320,
      "8/9": 14400,
      "11/45": 3960,
      "4/15": 4320,
      "14/45": 5040,
      "7/15": 7560,
      "8/15": 8640,
      "26/45": 9360,
      "32/45": 11520,
      "1/5 VLSNR SF2": 2680,
      "11/45 VLSNR SF2": 3960,
      "1/5 VLSNR": 3240,
      "4/15 VLSNR": 4320,
      "1/3 VLSNR": 5400,
    },
  },
};

/** The t of the normal-frame rates that correct fewer errors than the 12 of every other code. */
const WEAKER_NORMAL: Record<string, number | undefined> = { "2/3": 10, "5/6": 10, "8/9": 8, "9/10": 8 };

function dvbS2Capacity(frame: string, rate: string): number {
  return (frame === "normal" ? WEAKER_NORMAL[rate] : undefined) ?? 12;
}

/** The frame and LDPC rate that choose a BCH code. */
export interface DVBS2Options extends BackendOptions {
  /** The LDPC code's label, such as "3/4". It is not the BCH code's k/n. */
  rate: string;
  /** Of 64,800, 32,400 or 16,200 bits. The default is "normal". */
  frame?: "normal" | "medium" | "short";
  /**
   * Whether words are packed into bytes, highest bit first, instead of one bit in each element. A medium frame cannot
   * be packed, as its message is not a whole number of bytes.
   */
  packed?: boolean;
}

/** The BCH code of a DVB-S2 or DVB-S2X frame, on bytes. */
export function dvbS2(options: DVBS2Options & { packed: true }): PackedBCH;
/**
 * The BCH code of a DVB-S2 or DVB-S2X frame, with one bit in each element.
 *
 * @throws RangeError if the frame has no such rate.
 * @example
 * dvbS2({ rate: "1/2" }).t; // => 12
 */
export function dvbS2(options: DVBS2Options & { packed?: false }): BCH<Bytes>;
/** The BCH code of a DVB-S2 or DVB-S2X frame, on bits or on bytes. */
export function dvbS2(options: DVBS2Options): BCH<Bytes> | PackedBCH;
export function dvbS2(options: DVBS2Options): BCH<Bytes> | PackedBCH {
  const {
    rate,
    frame = "normal",
    packed = false,
    backend,
  } = checkOptions("dvbS2", options, ["rate", "frame", "packed", "backend"]);
  const { m, modulus, lengths } = DVB_S2_FRAMES[checkChoice("frame", frame, ["normal", "medium", "short"])];
  const n = lengths[checkChoice("rate", rate, Object.keys(lengths))];
  const t = dvbS2Capacity(frame, rate);
  if (!checkBoolean("packed", packed))
    return new BCH({ n: 2 ** m - 1, t, field: GF(2 ** m, { modulus }), backend }).shorten(2 ** m - 1 - n);
  if (frame === "medium")
    throw valueError("packed must be false for a medium frame, whose message is not a whole number of bytes, got true");
  return new PackedBCH({ m, t, dataBytes: (n - m * t) / 8, modulus, backend });
}

function framesOfLength(code: Codec): PresetOptions[] {
  const packed = code instanceof PackedBCH;
  return Object.entries(DVB_S2_FRAMES).flatMap(([frame, { lengths }]) =>
    Object.keys(lengths).flatMap((rate) =>
      lengths[rate] === (packed ? 8 * code.n : code.n) ? { frame, rate, packed } : [],
    ),
  );
}

export default [
  {
    name: "dvb-s2",
    standard: "ETSI EN 302 307",
    create: dvbS2,
    required: ["rate"],
    optional: ["frame", "packed"],
    optionsFor: framesOfLength,
  },
] as const satisfies Definition[];
