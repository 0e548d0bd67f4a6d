import type { PackingOptions } from "../../codes/core/binary-encoder.js";
import type { LDPCCode } from "../../codes/ldpc/ldpc-code.js";
import { checkChoice, checkInteger, checkOptions } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import { layersOfTable, plainCode } from "./tables.js";

/** IEEE 802.11, annex F. By length and rate, each row of the base matrix as pairs of a column and a shift. */
const MATRICES: Record<string, string> = {
  "648 1/2": `
    0 0 4 0 5 0 8 0 b 0 c 1 d 0/ 0 m 1 0 4 h 6 0 7 0 8 c d 0 e 0/ 0 6 2 0 4 a 8 o a 0 e 0 f 0/ 0 2 3 0 4 k 8 p 9 0 f 0
    g 0/ 0 n 4 3 8 0 a 9 b b g 0 h 0/ 0 o 2 n 3 1 4 h 6 3 8 a h 0 i 0/ 0 p 4 8 8 7 9 i c 0 i 0 j 0/ 0 d 1 o 4 0 6 8 8 6
    j 0 k 0/ 0 7 1 k 3 g 4 m 5 a 8 n k 0 l 0/ 0 b 4 j 8 d a 3 b h l 0 m 0/ 0 p 2 8 4 n 5 i 7 e 8 9 m 0 n 0/ 0 3 4 g 7 2
    8 p 9 5 c 1 n 0`,
  "648 2/3": `
    0 p 1 q 2 e 4 k 6 2 8 4 b 8 d g f i g 1 h 0/ 0 a 1 9 2 f 3 b 5 0 7 1 a i c 8 e a h 0 i 0/ 0 g 1 2 2 k 3 q 4 l 6 6 8
    1 9 q b 7 i 0 j 0/ 0 a 1 d 2 5 3 0 5 3 7 7 a q d d f g j 0 k 0/ 0 n 1 e 2 o 4 c 6 j 8 h c k e l g 0 k 0 l 0/ 0 6 1
    m 2 9 3 k 5 p 7 h 9 8 b e d i l 0 m 0/ 0 e 1 n 2 l 3 b 4 k 6 o 8 i a j f m m 0 n 0/ 0 h 1 b 2 b 3 k 5 l 7 q 9 3 c i
    e q g 1 n 0`,
  "648 3/4": `
    0 g 1 h 2 m 3 o 4 9 5 3 6 e 8 4 9 2 a 7 c q e 2 g l i 1 j 0/ 0 p 1 c 2 c 3 3 4 3 5 q 6 6 7 l 9 f a m c f e 4 h g j
    0 k 0/ 0 p 1 i 2 q 3 g 4 m 5 n 6 9 8 0 a 4 c 4 e 8 f n g b k 0 l 0/ 0 9 1 7 2 0 3 1 4 h 7 7 8 3 a 3 b n d g g l i 0
    l 0 m 0/ 0 o 1 5 2 q 3 7 4 1 7 f 8 o 9 f b 8 d d f d h b m 0 n 0/ 0 2 1 2 2 j 3 e 4 o 5 1 6 f 7 j 9 l b 2 d o f 3 h
    2 i 1 n 0`,
  "648 5/6": `
    0 h 1 d 2 8 3 l 4 9 5 3 6 i 7 c 8 a 9 0 a 4 b f c j d 2 e 5 f a g q h j i d j d k 1 l 0/ 0 3 1 c 2 b 3 e 4 b 5 p 6
    5 7 i 8 0 9 9 a 2 b q c q d a e o f 7 g e h k i 4 j 2 l 0 m 0/ 0 m 1 g 2 4 3 3 4 a 5 l 6 c 7 5 8 l 9 e a j b 5 d 8
    e 5 f i g b h 5 i 5 j f k 0 m 0 n 0/ 0 7 1 7 2 e 3 e 4 4 5 g 6 g 7 o 8 o 9 a a 1 b 7 c f d 6 e a f q g 8 h i i l j
    e k 1 n 0`,
  "1296 1/2": `
    0 14 4 m 6 1d 7 n 8 17 c 1 d 0/ 0 1e 1 1 4 1c 5 z 8 d a u d 0 e 0/ 0 13 1 1e 4 4 6 2 b 1d e 0 f 0/ 0 x 3 12 4 11 7
    4 8 1 f 0 g 0/ 0 19 4 0 5 m 8 k 9 16 g 0 h 0/ 0 1f 3 1c 4 z 8 18 a i h 0 i 0/ 0 1b 1 b 5 h 8 1f c 0 i 0 j 0/ 0 5 2
    p 4 6 6 19 8 d 9 14 j 0 k 0/ 0 x 3 y 4 o 8 n b 1a k 0 l 0/ 0 1 2 r 4 1 8 12 a 18 l 0 m 0/ 1 i 4 n 7 8 8 0 9 z m 0 n
    0/ 0 1d 2 h 4 u 8 y b j c 1 n 0`,
  "1296 2/3": `
    0 13 1 v 2 m 3 17 5 14 6 4 8 b b 1e f 6 g 1 h 0/ 0 p 1 1g 2 15 3 2 4 6 6 e 8 y c o e 11 h 0 i 0/ 0 17 1 v 2 t 3 0 4
    l 6 s 9 2 c 7 e h i 0 j 0/ 0 k 1 x 2 1c 4 4 5 d 7 q a m d 1a e 16 j 0 k 0/ 0 19 1 7 2 i 3 1f 4 c 5 p 9 1e c 5 g 0 k
    0 l 0/ 0 z 1 14 2 w 3 g 4 5 7 i a 17 b 1f d w l 0 m 0/ 0 9 1 o 2 d 3 m 4 s 7 11 a p d 1g f d m 0 n 0/ 0 w 1 m 2 4 3
    l 4 g 8 r 9 s b 12 f 8 g 1 n 0`,
  "1296 3/4": `
    0 13 1 14 2 1f 3 15 4 3 5 t 6 8 7 10 9 e b 6 d x f b h 4 i 1 j 0/ 0 1c 1 l 2 1b 3 9 4 1c 5 z 6 1f 8 12 a s c y e 1e
    g 1e j 0 k 0/ 0 u 1 13 2 s 3 16 4 1e 5 13 6 5 7 h 9 6 b i d k f f h 14 k 0 l 0/ 0 t 1 0 2 1 3 17 4 10 5 u 6 1b 8 1d
    a 1b c 3 e z g y i 0 l 0 m 0/ 0 1 1 w 2 b 3 n 4 a 5 18 6 c 7 7 9 1c b 4 d 9 f h h g m 0 n 0/ 0 d 1 7 2 f 3 1b 4 n 5
    g 6 1b 8 17 a t c 1g e 2 g 1h i 1 n 0`,
  "1296 5/6": `
    0 1c 1 t 2 11 3 1g 4 2 5 g 6 6 7 e 8 1h 9 v a y b 5 c i d 16 e 1h f v g 19 i 1a j 1g k 1 l 0/ 0 h 1 4 2 u 3 7 4 17
    5 b 6 o 7 6 8 e 9 l a 6 b 13 c h d 14 e 1b f 7 g f h 15 i j l 0 m 0/ 0 7 1 2 2 1f 3 v 4 1a 5 n 6 g 7 b 8 1h 9 14 a
    a b 7 c 1a d 1h e x f z h p i z j 12 k 0 m 0 n 0/ 0 j 1 1c 2 15 3 1 4 a 5 7 6 10 7 1b 8 5 9 t a 1g b 1g c v d a e q
    f 6 g 3 h 2 j 1f k 1 n 0`,
  "1944 1/2": `
    0 1l 4 1e 6 b 8 1e a 27 c 1 d 0/ 0 3 2 s 4 0 8 1j 9 7 d 0 e 0/ 0 u 4 o 5 11 8 1k 9 e e 0 f 0/ 0 1q 1 1h 4 1h 7 3 8
    z f 0 g 0/ 0 14 3 k 4 1u 7 m 8 s g 0 h 0/ 0 0 4 8 6 16 8 1e b 8 h 0 i 0/ 0 1x 1 27 2 27 6 1k 8 1g c 0 i 0 j 0/ 0 1t
    4 12 5 1l 8 20 a r j 0 k 0/ 0 1s 4 e 5 1g 8 u b w k 0 l 0/ 1 19 3 1y 4 0 8 25 9 9 l 0 m 0/ 0 2 1 1k 3 1l 4 z a c m
    0 n 0/ 0 o 2 1p 4 1o 7 r 8 1f b g c 1 n 0`,
  "1944 2/3": `
    0 1p 1 23 2 4 3 1r 4 1k b 8 d 2 e h f p g 1 h 0/ 0 1k 1 22 2 25 3 k 7 1s 8 o 9 4 a 1v c 7 h 0 i 0/ 0 s 1 l 2 1w 3 a
    4 7 5 e 6 1t a n e 23 i 0 j 0/ 0 1c 1 12 2 17 3 26 4 24 9 5 a 10 c f d 20 j 0 k 0/ 0 14 1 2 2 1h 3 p 5 1g 6 1q 8 k
    b 18 g 0 k 0 l 0/ 0 1x 1 n 2 1s 3 a 4 m 6 l c 1w d n e t l 0 m 0/ 0 c 1 0 2 1w 3 k 4 1j 5 1p 7 14 b 1g f 18 m 0 n
    0/ 0 1m 1 8 2 y 3 1s 4 26 7 b 8 26 9 o f 1m g 1 n 0`,
  "1944 3/4": `
    0 1c 1 t 2 s 3 13 4 9 5 1p 9 1r a 19 b 28 f 11 g w h m i 1 j 0/ 0 4 1 1d 2 16 3 1c 4 b 5 u 9 1d a h b 15 c 11 d f f
    1i j 0 k 0/ 0 z 1 24 2 26 3 1f 4 11 5 z 6 l 8 h 9 1s d 1n e 7 h w k 0 l 0/ 0 9 1 1t 2 18 3 9 4 1i 5 1k 6 21 7 y 8
    16 c z g 1a h 13 i 0 l 0 m 0/ 0 3 1 1q 2 7 3 28 4 1w 5 q 7 28 8 1j a 10 c q e 9 g 20 m 0 n 0/ 0 q 1 23 2 x 3 l 4 1x
    5 1n 6 3 7 12 b z d 1q e 10 f q i 1 n 0`,
  "1944 5/6": `
    0 d 1 1c 2 28 3 1u 4 4 5 22 6 7 7 u 8 24 9 1g a 11 b 1o d 1d e 21 f v g 22 h 21 i n k 1 l 0/ 0 1x 1 1r 2 22 3 1k 4
    1s 5 25 6 1l 7 1t 8 6 9 g a 1f c 1s e 1w f 9 g 1c h 1q i 1i j r l 0 m 0/ 0 1f 1 f 2 0 3 28 4 o 5 p 6 16 7 1i 8 18 9
    1z a 1z b 9 c 1v d z f 1m h t j 1h k 0 m 0 n 0/ 0 g 1 t 2 10 3 15 4 18 5 1k 6 1n 7 11 8 1e 9 o b 1t c 4 d 1t e 1g g
    4 i 21 j 1g k 1 n 0`,
};

/** One of the twelve LDPC codes of Wi-Fi. */
export interface WiFiLDPCOptions extends PackingOptions {
  n: 648 | 1296 | 1944;
  rate: "1/2" | "2/3" | "3/4" | "5/6";
}

/**
 * An LDPC code of IEEE 802.11n and later (clause 19.3.11.7), without shortening, puncturing or repetition.
 *
 * @throws RangeError if the standard has no such length or rate.
 * @example
 * wifiLDPC({ n: 1944, rate: "5/6" }).k; // => 1620
 */
export function wifiLDPC(options: WiFiLDPCOptions): LDPCCode {
  const { n, rate, packed } = checkOptions("wifiLDPC", options, ["n", "rate", "packed"]);
  if (![648, 1296, 1944].includes(checkInteger("n", n))) throw valueError(`n must be 648, 1296 or 1944, got ${n}`);
  const layers = layersOfTable(MATRICES[`${n} ${checkChoice("rate", rate, ["1/2", "2/3", "3/4", "5/6"])}`]);
  return plainCode(n / 24, 24, layers, n, n - (layers.length * n) / 24, packed);
}
