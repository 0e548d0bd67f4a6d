// The options of long data, and the framing that they choose.

import type { JointDecoder } from "../codes/beyond/joint.js";
import type { Codec } from "../codes/core/codec.js";
import { checkBoolean, MAX_LENGTH } from "../support/checks.js";
import { valueError } from "../support/errors.js";
import type { Bytes } from "../support/symbols.js";
import { CheckedFraming } from "./checked/checked.js";
import { FrameCodec } from "./core/frames.js";
import type { Framing } from "./core/framing.js";
import type { ByteRange } from "./core/ranges.js";
import { PlainFraming } from "./plain/plain.js";

/** How long data is cut into frames. Encoder and decoder must agree on it. */
export interface FramingOptions {
  /** The words in a frame. Reed–Solomon then repairs a burst of interleave·t bytes. The default is 1. */
  interleave?: number;
  /**
   * Whether each frame gives up four data bytes to a checksum of its data and its position. Then data that is zeroed,
   * shifted, cut or reordered is reported as lost. The default is false, which gives the bytes of CCSDS and reedsolo.
   */
  checked?: boolean;
}

/** How long data was framed, and which of its bytes are unreliable. */
export interface DecodeBytesOptions extends FramingOptions {
  /** Bytes of the encoded data that are known to be unreliable: offsets, ranges or both. */
  erasures?: ArrayLike<number | ByteRange>;
  /** Without `checked`, throw a `CheckedDataError` for data that was encoded with it. The default is false. */
  refuseChecked?: boolean;
  /**
   * Whether the words of a Reed–Solomon frame are decoded together when some fail alone, which repairs bursts of nearly twice
   * the length. The default is `checked`, as the checks guard the result.
   */
  joint?: boolean;
}

export const FRAMING_OPTIONS = ["interleave", "checked"] as const;
export const DECODE_BYTES_OPTIONS = ["interleave", "erasures", "checked", "refuseChecked", "joint"] as const;

export function framingFor(
  code: Codec,
  { interleave, checked = false }: FramingOptions,
  joint?: (code: Codec) => JointDecoder | undefined,
): Framing {
  const codec = new FrameCodec(code, interleave, joint);
  return checkBoolean("checked", checked) ? new CheckedFraming(codec) : new PlainFraming(codec);
}

/** An array for the encoding of so many bytes. */
export function roomForEncoding(framing: Framing, length: number): Bytes {
  const encoded = framing.encodedLength(length);
  if (encoded <= MAX_LENGTH) return new Uint8Array(encoded);
  throw valueError(`the encoded data must have at most ${MAX_LENGTH} bytes, got ${encoded} from ${length}`);
}
