import { linuxNandHamming } from "errata/standards";
import { describe, expect, it } from "vitest";
import { seeded } from "../../helpers/random.js";
import { itRefuses } from "../../helpers/refusals.js";

// What ecc_sw_hamming_calculate of Linux 6.1 gives for the six steps below.
describe.each([
  [256, false, "c3fcff c330c3 969657 956957 69aaab 0c003f"],
  [256, true, "fcc3ff 30c3c3 969657 699557 aa69ab 000c3f"],
  [512, false, "03cc33 966969 000f3c c03330 a669a6 cf0c0f"],
  [512, true, "cc0333 699669 0f003c 33c030 69a6a6 0ccf0f"],
])("Linux's Hamming ECC of %i bytes, with smartMedia %s,", (stepSize, smartMedia, answers) => {
  const code = linuxNandHamming({ stepSize, smartMedia });
  const words = [1, 2, 3, 4, 5, 6].map((r) =>
    code.encode(new Uint8Array(stepSize).map((_, i) => Math.imul((i + 1) * (i + r), 0x9e3779b1) >>> 24)),
  );

  it("has Linux's bytes, and takes an erased step", () => {
    expect(words.map((word) => Buffer.from(word.subarray(stepSize)).toString("hex")).join(" ")).toBe(answers);
    expect(code.isCodeword(new Uint8Array(stepSize + 3).fill(0xff))).toBe(true);
  });

  it("repairs any one bit, and refuses two", () => {
    const random = seeded();
    const flipped = (bits) => bits.reduce((word, bit) => ((word[bit >> 3] ^= 1 << (bit & 7)), word), words[0].slice());
    const bits = Array.from({ length: 8 * code.n }, (_, bit) => bit);
    expect(bits.flatMap((bit) => code.decode(flipped([bit])).positions)).toEqual(bits);
    expect(bits.filter(() => code.tryDecode(flipped(random.places(2, 8 * code.n))))).toEqual([]);
  });
});

itRefuses([[() => linuxNandHamming({ stepSize: 1024 }), RangeError, "stepSize must be 256 or 512, got 1024"]]);
