// The kernel that reads signs and finds weak bits, against JavaScript, for every shape of element.

import { BCH, GF, PackedBCH, ReedSolomon, SoftDecoder, awgn, packBits } from "errata";
import { expect, it } from "vitest";

const CODES = [
  ...[2, 3, 5, 7, 8, 9, 13, 16].map((m) => {
    const n = Math.min(2 ** m - 1, 37);
    return [`symbols of ${m} bits`, new ReedSolomon({ field: GF(2 ** m), n, k: Math.max(1, n - 8) })];
  }),
  ["bits", new BCH({ n: 63, k: 45 })],
  ["packed bits", packBits(new BCH({ n: 63, k: 45 }))],
  ["packed bits, lowest first", packBits(new BCH({ n: 63, k: 45 }), { bitOrder: "lsb" })],
  ["bytes with padded parity", new PackedBCH({ m: 7, t: 3, dataBytes: 5 })],
];

it.each(CODES)("gives the same candidates on both back ends for %s", (_, code) => {
  for (const method of ["chase", "gmd"]) {
    const [wasm, js] = ["wasm", "js"].map((backend) => new SoftDecoder(code, { method, backend }));
    let found = 0;
    for (let seed = 0; seed < 20; seed++) {
      const noisy = awgn({ esN0: 2 + seed / 5 }).transmit(new Uint8Array(js.wordBits), { seed });
      // Every other word has ties, zeros of both signs and known bits.
      const llrs = seed % 2 ? noisy : noisy.map((llr) => (llr > 12 ? Infinity : Math.round(llr / 2)));
      const candidates = js.candidates(llrs, 4);
      expect(wasm.candidates(llrs, 4)).toEqual(candidates);
      found += candidates.length;
    }
    expect(found).toBeGreaterThan(5);
  }
});
