import { checkInteger, checkNumber, wrongType } from "../../support/checks.js";

/**
 * What every code can do, whether or not it has a parity-check matrix or a decoding radius. Each `Codec` is one. A class of
 * your own that has these members runs in `simulate`, with a `SoftInputDecoder`.
 */
export interface Encoder {
  /** The array elements of a word. */
  readonly n: number;
  /** The array elements of a message. */
  readonly k: number;
  /** The bits of a message over the bits that are sent, with no padding. */
  readonly bitRate: number;
  /** For a code that is no `Codec`: the bits in each array element, which are sent highest first. The default is 1. */
  readonly elementBits?: number;
  /** The word of a message. */
  encode(message: ArrayLike<number>): ArrayLike<number>;
  /** The words of messages that lie end to end. */
  encodeMany(messages: ArrayLike<number>): ArrayLike<number>;
  /** Plain data that describes the code. */
  toJSON(): object;
}

const MAX_LENGTH = 2 ** 24;

export function checkEncoder(name: string, value: unknown): Encoder {
  const code = value as Partial<Encoder> | null | undefined;
  if (typeof code?.encodeMany !== "function") throw wrongType(name, "a code, or another Encoder", value);
  checkInteger(`${name}.k`, code.k, 1, checkInteger(`${name}.n`, code.n, 1, MAX_LENGTH));
  checkInteger(`${name}.elementBits`, code.elementBits ?? 1, 1, 16);
  checkNumber(`${name}.bitRate`, code.bitRate, (rate) => rate > 0 && rate <= 1, "above 0 and at most 1");
  return code as Encoder;
}
