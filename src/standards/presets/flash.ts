// The codes of flash memory.

import type { BackendOptions } from "../../backend/runtime/choice.js";
import { PackedBCH } from "../../codes/cyclic/packed-bch.js";
import { checkInteger, checkOptions } from "../../support/checks.js";
import type { Definition } from "./definition.js";

/** The ECC step of a NAND chip. */
export interface NANDOptions extends BackendOptions {
  /** The data bytes that one ECC covers. The default is 512. */
  stepSize?: number;
  /** The bit errors to correct. The default is 4. */
  strength?: number;
}

/**
 * Linux's software BCH for NAND flash (drivers/mtd/nand/ecc-sw-bch.c). An erased step, all 0xff, is a codeword.
 *
 * @throws RangeError if the step is too long, or too strong for its field.
 * @example
 * linuxNand().isCodeword(new Uint8Array(519).fill(0xff)); // => true
 */
export function linuxNand(options: NANDOptions = {}): PackedBCH {
  const {
    stepSize = 512,
    strength = 4,
    backend,
  } = checkOptions("linuxNand", options, ["stepSize", "strength", "backend"]);
  const m = 32 - Math.clz32(8 * checkInteger("stepSize", stepSize, 2, 4095) + 1);
  // Linux rounds the ECC up to bytes, and then corrects as many errors as those allow.
  const t = Math.floor((8 * Math.ceil((m * checkInteger("strength", strength, 1)) / 8)) / m);
  return new PackedBCH({ m, t, dataBytes: stepSize, inverted: true, backend });
}

export default [
  {
    name: "linux-nand",
    standard: "Linux drivers/mtd/nand/ecc-sw-bch.c",
    create: linuxNand,
    optional: ["stepSize", "strength"],
    optionsFor: (code) => (code instanceof PackedBCH ? [{ stepSize: code.k, strength: code.toJSON().t }] : []),
  },
] satisfies Definition[];
