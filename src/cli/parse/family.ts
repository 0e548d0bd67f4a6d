// What the command knows of a kind of code.

import type * as errata from "../../index.js";

/** What `--code` can name. */
export type AnyCode = errata.Codec | errata.BinaryEncoder;

/** Whether a code decodes symbols by itself. Any other needs a decoder of ratios. */
export const isCodec = (code: AnyCode): code is errata.Codec => "tryDecode" in code;

export const isConcatenated = (code: AnyCode): code is errata.ConcatenatedCode => "outer" in code;

/** The library checks each value, so they pass through untyped. */
export type Values = Record<string, never>;

export interface Family {
  name: string;
  positional: string[];
  named: string[];
  /** The parameters that stay text, though they may look like numbers. */
  texts?: string[];
  create: (values: Values) => AnyCode;
  /** The document that defines it. */
  standard?: string;
  /** For a family that can also be named by n and k, as in hamming:7,4: the parameters that might give that size. */
  bySize?: (n: number, k: number) => Record<string, number | boolean>[];
}
