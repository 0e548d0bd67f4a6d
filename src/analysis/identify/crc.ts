// Finds the catalogue's CRC of some frames by trying each, with its checksum stored either way round.

import { range } from "../../algebra/integers.js";
import type { CRC } from "../../checksums/crc.js";
import { crc, crcCatalogue } from "../../standards/crc.js";
import { checkInteger, checkSize, lengthOf } from "../../support/checks.js";
import { type Bytes, type ByteSource, elementsOf, readBytes } from "../../support/symbols.js";
import { rankOf } from "./findings.js";

/** A CRC of the catalogue that fits all the frames. */
export interface CRCCandidate {
  /** What `crc` of `errata/standards` takes. */
  name: string;
  crc: CRC;
  /** "little" where the checksum's lowest byte comes first. A checksum of one byte is "big". */
  byteOrder: "big" | "little";
  /** Random frames would fit a CRC at least this wide about once in 2^evidence. */
  evidence: number;
  /** False where the fit could be chance, or another CRC fits about as well. */
  certain: boolean;
}

type Trial = Pick<CRCCandidate, "name" | "crc" | "byteOrder">;

const CERTAIN_EVIDENCE = 16;
/** More frames than this add nothing to the evidence that matters. */
const MAX_COUNTED = 64;

function trials(): Trial[] {
  return crcCatalogue().flatMap(({ name, parameters: { width, refout } }) => {
    // The order that goes with the CRC's reflection comes first, and so wins where both fit.
    const orders: Trial["byteOrder"][] = width <= 8 ? ["big"] : refout ? ["little", "big"] : ["big", "little"];
    return orders.map((byteOrder) => ({ name, crc: crc(name), byteOrder }));
  });
}

function toBigint(bytes: Bytes): bigint {
  return BigInt(`0x${Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("")}`);
}

function fits({ crc: codec, byteOrder }: Trial, frame: Bytes): boolean {
  const length = frame.length - Math.ceil(codec.width / 8);
  if (length < 1) return false;
  const stored = Uint8Array.from(frame.subarray(length));
  return (
    BigInt(codec.checksum(frame.subarray(0, length))) === toBigint(byteOrder === "big" ? stored : stored.reverse())
  );
}

/**
 * The frames that are news. A CRC is affine, so the XOR of three frames of one length fits if they do. Each frame gets
 * a bit that stands for its length, and then the rank counts them. Zeros fit every CRC that starts from zero.
 */
function independent(frames: Bytes[]): number {
  const distinct = new Map<string, Bytes>();
  for (const frame of frames) if (distinct.size < MAX_COUNTED && frame.some(Boolean)) distinct.set(frame.join(), frame);
  const counted = [...distinct.values()];
  const lengths = counted.map(({ length }) => length);
  return rankOf(
    counted.map((frame) => (toBigint(frame) << BigInt(MAX_COUNTED)) | (1n << BigInt(lengths.indexOf(frame.length)))),
  );
}

/**
 * Finds the CRCs of the catalogue that fit some frames, best first. A frame is its data and then its checksum, in either
 * byte order. A checksum that does not fill its bytes lies in their low bits. One damaged frame rules out every CRC.
 *
 * @throws RangeError if there is no frame, or a frame has under two bytes.
 * @example
 * const [best] = identifyCRC([
 *   [0x01, 0x03, 0x00, 0x00, 0x00, 0x66, 0xc5, 0xe0],
 *   [0x01, 0x03, 0x05, 0x00, 0x00, 0x19, 0x84, 0xcc],
 * ]);
 * [best.name, best.byteOrder, best.certain]; // => ["CRC-16/MODBUS", "little", true]
 */
export function identifyCRC(frames: ArrayLike<ByteSource>): CRCCandidate[] {
  const count = checkInteger("the length of frames", lengthOf("frames", frames, "an array of frames"), 1, 2 ** 16);
  let total = 0;
  const all = range(0, count).map((i) => {
    const frame = elementsOf(`frames[${i}]`, frames[i]);
    total += checkInteger(`the length of frames[${i}]`, lengthOf(`frames[${i}]`, frame), 2);
    checkSize("the bytes of frames", Math.log2(total), 22);
    return readBytes(`frames[${i}]`, frame);
  });
  const [tried, rank] = [trials(), independent(all)];
  const evidenceFor = (width: number): number => {
    const wider = tried.filter((other) => other.crc.width >= width);
    const expected = wider.reduce((sum, other) => sum + 2 ** ((width - other.crc.width) * rank), 0);
    return Math.max(0, width * rank - Math.log2(expected));
  };
  const found = tried
    .filter((trial) => all.every((frame) => fits(trial, frame)))
    .map((trial) => ({ ...trial, evidence: evidenceFor(trial.crc.width) }))
    .sort((a, b) => b.evidence - a.evidence);
  return found.map((candidate, i) => ({
    ...candidate,
    certain: !i && candidate.evidence >= CERTAIN_EVIDENCE && candidate.evidence - (found.at(1)?.evidence ?? 0) >= 4,
  }));
}
