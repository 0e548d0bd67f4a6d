// The formats in which demodulators write soft symbols.

import { checkChoice, checkInteger, checkOptions, wrongType } from "../../support/checks.js";
import { lengthError } from "../../support/errors.js";
import { isMemory } from "../../support/symbols.js";

/** Signed bytes, unsigned bytes with 128 in the middle, or 32-bit floats with their lowest byte first. */
export type SoftFormat = "s8" | "u8" | "f32";

/** How a demodulator wrote its symbols. */
export interface SoftFormatOptions {
  format: SoftFormat;
  /** The bit that the greatest value stands for. The default is 1 for "u8", as in libfec, and otherwise 0. */
  highMeans?: 0 | 1;
}

/**
 * Reads a demodulator's bytes as the ratios that soft decoders take, in which positive means 0. Bytes give an `Int8Array`, whose
 * values are from −127 to 127. A float that is NaN gives 0, which is an erasure.
 *
 * @throws RangeError if the format is unknown, or the bytes are not whole floats.
 * @example
 * toLLRs(Uint8Array.of(0, 128, 255), { format: "u8" }); // => [127, 0, -127]
 */
export function toLLRs(
  bytes: ArrayBufferView | ArrayBufferLike,
  options: SoftFormatOptions,
): Int8Array<ArrayBuffer> | Float32Array<ArrayBuffer> {
  const format = checkChoice("format", checkOptions("toLLRs", options, ["format", "highMeans"]).format, [
    "s8",
    "u8",
    "f32",
  ]);
  const sign = 1 - 2 * checkInteger("highMeans", options.highMeans ?? Number(format === "u8"), 0, 1);
  const isView = ArrayBuffer.isView(bytes);
  const size = format === "f32" ? 4 : 1;
  // The bytes of an array of floats are no signed bytes.
  if (isView ? ![1, size].includes((bytes as Partial<Uint8Array>).BYTES_PER_ELEMENT ?? 1) : !isMemory(bytes))
    throw wrongType("bytes", `a Uint8Array, an ArrayBuffer or a typed array of "${format}"`, bytes);
  const view = isView ? new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength) : new DataView(bytes);
  if (view.byteLength % size)
    throw lengthError(`the length of bytes must be a multiple of 4 for "f32", got ${view.byteLength}`);

  if (format === "f32") {
    const floats = new Float32Array(view.byteLength / 4);
    for (let i = 0; i < floats.length; i++) floats[i] = sign * view.getFloat32(4 * i, true) || 0;
    return floats;
  }
  const ratios = new Int8Array(view.byteLength);
  // Flipping the top bit of an unsigned byte subtracts 128.
  const flip = format === "u8" ? -128 : 0;
  for (let i = 0; i < ratios.length; i++) ratios[i] = sign * Math.max(-127, view.getInt8(i) ^ flip);
  return ratios;
}
