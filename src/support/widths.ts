// Types that follow the arguments. Fields, codes and what is made of them have one type parameter, S. It is `Bytes` where
// the compiler can see that the field has at most 256 elements, and otherwise `Unsure`. A CRC's is `number` up to 32 bits.

import type { Bytes, Symbols } from "./symbols.js";

/** The default of S. It is `any`, so that a plain `Codec` may stand for a `Codec<Bytes>` and the other way round. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- see above
export type Unsure = any;

/** The arrays of a field or a code: `Bytes` for a `Codec<Bytes>`, and `Symbols` for a plain `Codec`. */
export type SymbolsOf<S> = S extends Bytes ? Bytes : Symbols;

/** The key of a property that exists only in types, from which the compiler reads S. */
export declare const HOLDS: unique symbol;

type Below<Count extends number, Found extends number[] = []> = Found["length"] extends Count
  ? Found[number]
  : Below<Count, [...Found, Found["length"]]>;

/** The integers from 0 to 255. */
export type Byte = Below<256>;

/** The numbers of bits from 0 to 32. */
export type UpTo32 = Below<33>;

/**
 * Options that are known to give the narrow S. A constructor cannot name its own S, so this offers the options themselves as
 * S. They do not fit, and the compiler then falls back on the constraint of S, which is the narrow type.
 */
export type Narrowing<Options, S> = Options | (Options & S);

/** The array that a batch is written to: the caller's `out`, or with none a new one of the code's kind. */
export type Filled<Out, S> = [Out] extends [never] ? SymbolsOf<S> : Out;
