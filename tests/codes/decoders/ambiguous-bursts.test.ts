import { CyclicCode, GF, Polynomial, ReedSolomon, UncorrectableError, decodeBurst } from "errata";
import { expect, it } from "vitest";
import { itRefuses } from "../../helpers/refusals.js";

// The Fire code of DAB+ (ETSI TS 102 563, clause 5.2).
const generator = Polynomial.parse(GF(2), "x^11 + 1").mul(Polynomial.parse(GF(2), "x^5 + x^3 + x^2 + x + 1"));
const fire = new CyclicCode({ n: 341, generator, shortenedBy: 341 - 88 });

it("repairs exactly the bursts that have a syndrome of their own", () => {
  const bursts = [];
  for (let pattern = 1; pattern < 64; pattern += 2) {
    const bits = Array.from(pattern.toString(2), Number);
    for (let start = 0; start + bits.length <= 88; start++) {
      const word = new Uint8Array(88);
      word.set(bits, start);
      bursts.push({ word, length: bits.length, syndrome: String(fire.syndromePolynomial(word)) });
    }
  }
  const counts = new Map();
  for (const { syndrome } of bursts) counts.set(syndrome, (counts.get(syndrome) ?? 0) + 1);
  const repaired = bursts.filter(({ word }) => {
    try {
      return !decodeBurst(fire, word, { length: 6, allowAmbiguous: true }).codeword.includes(1);
    } catch (error) {
      return expect(error).toBeInstanceOf(UncorrectableError) && false;
    }
  });
  expect(repaired).toEqual(bursts.filter(({ syndrome }) => counts.get(syndrome) === 1));
  expect([bursts, repaired].map((some) => some.filter(({ length }) => length === 6).length)).toEqual([1328, 1245]);
});

it("repairs a burst past t of a Reed–Solomon code", () => {
  const word = new Uint8Array(255).fill(7, 40, 68);
  const { positions } = decodeBurst(new ReedSolomon({ n: 255, k: 223 }), word, { length: 28, allowAmbiguous: true });
  expect([positions[0], positions.length]).toEqual([40, 28]);
});

itRefuses([
  [() => decodeBurst(fire, new Uint8Array(88), { length: 6 }), RangeError, "allowAmbiguous"],
  [() => decodeBurst(fire, new Uint8Array(88), { length: 17, allowAmbiguous: true }), RangeError, "from 1 to 16"],
]);
