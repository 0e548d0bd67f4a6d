// Reads frames and subcode from channel bits. efm-sync.ts says where each frame starts.

import { CRC } from "../../checksums/crc.js";
import { lengthOf } from "../../support/checks.js";
import { type Bytes, type ByteSource, elementsOf, readBytes } from "../../support/symbols.js";
import { findFrames, symbolTable, wordAt } from "./efm-sync.js";
import { FRAME_BITS, MAX_FRAMES, S0, S1, SECTION_FRAMES } from "./efm-words.js";

/** The 98 frames that hold one block of subcode. */
export interface SubcodeSection {
  /** The index of its first frame. */
  frame: number;
  /** The 12 bytes of channel Q: the track and the time, and then their CRC. */
  q: Bytes;
  /** Whether that CRC is right. */
  ok: boolean;
}

/** What was read from channel bits. */
export interface EFMDecoded {
  /** 32 bytes for each frame, as {@link decodeCIRC} takes them. */
  frames: Bytes;
  /** 1 for each of those bytes whose 14 bits were no word: the `erased` of {@link decodeCIRC}. */
  erased: Bytes;
  /** A byte for each frame, with channel P as its highest bit. It is 0 for a section's sync, and where it was no word. */
  subcode: Bytes;
  /** The sections that are whole and have their sync. */
  sections: SubcodeSection[];
  /** The bit at which each frame was read, or −1 for a frame that was missing and is all erasures. */
  starts: Int32Array;
}

function sectionsOf(controls: Int16Array, subcode: Bytes): SubcodeSection[] {
  const crc = new CRC({ width: 16, poly: 0x1021, xorout: 0xffff, backend: "js" });
  const sections: SubcodeSection[] = [];
  for (let frame = 0; frame + SECTION_FRAMES <= controls.length; frame++) {
    if (controls[frame] !== S0 || controls[frame + 1] !== S1) continue;
    const q = new Uint8Array(12);
    for (let i = 0; i < 96; i++) q[i >> 3] |= ((subcode[frame + 2 + i] >> 6) & 1) << (7 - (i & 7));
    sections.push({ frame, q, ok: crc.checksum(q.subarray(0, 10)) === 256 * q[10] + q[11] });
  }
  return sections;
}

/**
 * The inverse of {@link encodeEFM}, on bits that may start anywhere. Where bits are damaged, lost or added, it finds the
 * sync again and keeps the count of frames. Bits with no sync give no frames.
 *
 * @throws RangeError if `bits` is not bytes, or is too long.
 * @example
 * const bits = encodeEFM(encodeCIRC(new Int16Array(12 * 100).fill(7)));
 * const { frames, erased } = decodeEFM(bits.fill(0, 7000, 7500));
 * decodeCIRC(frames, { erased }).samples.every((sample) => sample === 7); // => true
 */
export function decodeEFM(bits: ByteSource): EFMDecoded {
  lengthOf("bits", elementsOf("bits", bits), undefined, (MAX_FRAMES * FRAME_BITS) / 8);
  const bytes = readBytes("bits", bits);
  const starts = Int32Array.from(findFrames(bytes));
  const symbols = symbolTable();
  const [frames, erased] = [new Uint8Array(32 * starts.length), new Uint8Array(32 * starts.length)];
  const controls = new Int16Array(starts.length).fill(-1);
  starts.forEach((start, t) => {
    if (start < 0) {
      erased.fill(1, 32 * t, 32 * t + 32);
      return;
    }
    controls[t] = symbols[wordAt(bytes, start, 0)];
    for (let j = 0; j < 32; j++) {
      const symbol = symbols[wordAt(bytes, start, j + 1)];
      if (symbol >> 8) erased[32 * t + j] = 1;
      else frames[32 * t + j] = symbol;
    }
  });
  const subcode = Uint8Array.from(controls, (symbol) => (symbol >> 8 ? 0 : symbol));
  return { frames, erased, subcode, sections: sectionsOf(controls, subcode), starts };
}
