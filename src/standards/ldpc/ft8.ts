import type { Circulant } from "../../backend/ldpc/index.js";
import type { PackingOptions } from "../../codes/core/binary-encoder.js";
import type { LDPCCode } from "../../codes/ldpc/ldpc-code.js";
import { checkOptions } from "../../support/checks.js";
import { plainCode, rowsOfTable } from "./tables.js";

/** The positions of each check. */
const CHECKS = `
  3 u 1m 2i 2j 2n 48/ 4 v 1n 2k 36 41/ 5 n 1o 2l 3d 46/ 6 w 1p 2m 2n 3y/ 7 o 1q 2a 2k 2n 43/ 5 v 1r 2o 3h 3t/ 4 x 1s
  25 2p 2y 49/ 8 y 1t 2q 3u 41/ 9 z 1u 2r 2y 3h/ a 10 1u 2e 2s 3u 4d/ b 11 1v 2t 2w 4a/ c 12 1w 2u 44 4h/ 7 13 1x 29
  2v 35 40/ d 14 1y 2f 2t 3e 4b/ e 15 1m 2x 3e 4e/ 0 w 1z 2x 2y 4c/ f 16 20 2z 3w 4f/ g 10 21 28 30 3m 49/ a 17 22 31
  3c 4l/ 18 1i 1r 32 3l 4g 4s/ 7 19 1y 33 3a 4l/ h z 23 2g 34 35 3y/ i 11 24 2v 37 4i/ j 1a 1x 2j 3t 4k/ 1 1b 21 34
  3j 4f/ k 18 25 2a 38 3c 46/ l 1a 1l 39 3i 4j/ f 12 1p 33 3p 4d/ m 16 26 3b 3m 40/ i y 1m 20 31 3g 4g/ j z 1q 2l 3r
  4g/ d u 26 2p 3n 4j/ 2 17 27 3f 3i 4o/ i 19 28 38 3q 4m/ 6 1c 1l 2h 2r 2w 4n/ b 1d 1o 39 3a 3z/ c 1e 1r 35 39 4c/ n
  1f 23 3k 43 44/ o 1g 1w 2h 2s 3l 4b/ j 19 1s 27 3b 3v 4p/ k 1h 24 2r 3v 4q/ y 29 3o 3x 4q 4t/ d t 2a 34 3g 4p/ 3 s
  1v 3b 3p 4s/ 0 3 1f 1k 2d 3r 47/ p 1e 1j 2i 3d 3s 4n/ 1f 2b 31 36 40 4n/ 6 1d 28 2q 3n 4s/ m 1i 1u 2m 4r 4t/ p 14
  24 30 3w 43/ 1 q 14 1o 1p 36 3o/ q 13 1j 3f 3g 3h/ h 1c 1i 3f 3w 4m/ 5 w 2c 2z 37 4b/ r 1b 1x 2c 2w 3k 4d/ 8 1h 1q
  3m 42 4a/ l 1g 1v 30 3c 4t/ 2 c 1b 25 2m 3e/ u 1w 3o 45 4a 4o/ b 16 1t 2g 2o 3q 4e/ 4 12 22 2t 3r 4m/ 1 1h 2d 2s 3q
  4j/ e 1j 2e 2z 3a 4q/ 9 17 29 2i 32 3z 44/ m x 1y 2l 3i 48/ a 1c 2f 2j 3x 4c/ s x 2e 2o 42 4h/ t 1d 1n 2d 3s 3x 4h/
  9 1g 1t 2b 33 3j 4k/ l 1k 2c 2k 3v 4e/ r v 1z 2u 3n 4l/ r s 2b 2f 38 3y 45/ 0 p 18 27 3j 42/ g q 2g 2u 37 48/ 1e 1k
  2p 4i 4k 4r/ k 10 20 3t 47 4o/ f 1a 23 3l 3s 49/ 2 n t 1z 2v 3u/ 8 13 2h 2x 3p 46/ e 1l 1n 21 32 45 4i/ h 15 26 3z
  41 47/ o 11 1s 2q 3d 4f/ g 15 22 3k 4p 4r`;

/**
 * The (174, 91) code of FT8 and FT4: Franke, Somerville and Taylor, "The FT4 and FT8 communication protocols" (2020). Its message
 * is 77 bits and their 14-bit CRC, which the caller adds and checks.
 *
 * @throws TypeError for an unknown option.
 * @example
 * ft8().checks()[0]; // => [3, 30, 58, 90, 91, 95, 152]
 */
export function ft8(options: PackingOptions = {}): LDPCCode {
  const layers = rowsOfTable(CHECKS).map((check) => check.map((position): Circulant => [position, 0]));
  return plainCode(1, 174, layers, 174, 91, checkOptions("ft8", options, ["packed"]).packed);
}
