import { LostDataError, PackedBCH, SoftDecoder, codeFromJSON, decodeBytes, encodeBytes } from "errata";
import { describe, expect, it } from "vitest";
import { workspace } from "../../helpers/command.js";
import { thinned } from "../../helpers/environment.js";
import { seeded } from "../../helpers/random.js";
import { BACKENDS } from "../../helpers/words.js";

const ones = (length) => new Uint8Array(length).fill(0xff);
const flip = (word, bit) => (word[bit >> 3] ^= 1 << (bit & 7));
const bitAt = (word, bit) => (word[bit >> 3] >> (bit & 7)) & 1;

describe.each(BACKENDS)("blankPages on %s", (backend) => {
  const options = { m: 13, t: 4, dataBytes: 512, backend };
  const code = new PackedBCH({ ...options, blankPages: true });

  it("gives 0xff for an unwritten sector with any one bit flipped, where the plain code refuses or miscorrects", () => {
    const words = ones(4096 * code.n);
    for (let bit = 0; bit < 4096; bit++) flip(words, 8 * code.n * bit + bit);
    expect(new PackedBCH(options).decodeMany(words).failures).toBe(4091);
    const { messages, corrections } = code.decodeMany(words);
    expect([new Set(messages), new Set(corrections)]).toEqual([new Set([0xff]), new Set([1])]);
  });

  it.each(thinned(["msb", "lsb"], 2))(
    "is the nearest of the codewords and all ones, by brute force, %s first",
    (bitOrder) => {
      const random = seeded();
      const small = new PackedBCH({ m: 5, t: 2, dataBytes: 1, bitOrder, blankPages: true, backend });
      const used = Array.from({ length: 18 }, (_, i) => (bitOrder === "msb" ? i ^ 7 : i)).sort((a, b) => a - b);
      const candidates = [ones(3), ...Array.from({ length: 256 }, (_, byte) => small.encode([byte]))];
      const [words, flags, counts, expectedMessages, kinds] = [[], [], [], [], new Set()];
      for (let trial = 0; trial < 1500; trial++) {
        const [word, erased] = [ones(3), new Uint8Array(3)];
        for (const bit of random.places(random.below(6), 24)) flip(word, bit);
        const erasures = random.places(random.below(2) * random.below(6), 24);
        for (const bit of erasures) flip(erased, bit);
        const s = used.filter((bit) => erasures.includes(bit)).length;
        const changes = (other) => used.filter((bit) => bitAt(word, bit) !== bitAt(other, bit));
        const errors = (other) => changes(other).filter((bit) => !erasures.includes(bit)).length;
        // All ones is first, so it wins a tie.
        const nearest = candidates.reduce((best, other) => (errors(other) < errors(best) ? other : best));
        const expected = { message: nearest.slice(0, 1), codeword: nearest, positions: changes(nearest) };
        const decodes = 2 * errors(nearest) + s < 5;
        expect(small.tryDecode(word, { erasures })).toEqual(decodes ? expected : undefined);
        kinds.add(decodes && nearest === candidates[0] ? "blank" : decodes);
        words.push(...word);
        flags.push(...erased);
        counts.push([decodes ? expected.positions.length : -1, errors(nearest)]);
        expectedMessages.push(decodes ? nearest[0] : word[0]);
      }
      expect(kinds.size).toBe(3);
      const { messages, corrections } = small.decodeMany(words, { erased: flags });
      expect([[...messages], [...corrections]]).toEqual([expectedMessages, counts.map(([count]) => count)]);
      const narrow = small.decodeMany(words, { erased: flags, radius: 1 }).corrections;
      expect([...narrow]).toEqual(counts.map(([count, errors]) => (errors > 1 ? -1 : count)));
    },
  );

  it("encodes as before, and keeps the option in JSON and when shortened", () => {
    expect(code.encode(ones(512))).toEqual(new PackedBCH(options).encode(ones(512)));
    expect(code.isCodeword(ones(code.n))).toBe(true);
    expect(
      codeFromJSON(JSON.parse(JSON.stringify(code)))
        .shorten(500)
        .decode(ones(19)).message,
    ).toEqual(ones(12));
    expect(Object.keys(new PackedBCH({ ...options, blankPages: false }).toJSON())).not.toContain("blankPages");
    expect(() => new PackedBCH({ ...options, blankPages: 1 })).toThrow("blankPages must be true or false, got 1");
  });

  it.each([1, 3])("reads long data whose end is unwritten, with a short last frame, at depth %i", (interleave) => {
    const data = seeded().symbols(512 * interleave * 6 + 100, 256);
    const dump = encodeBytes(code, data, { interleave }).fill(0xff, 2 * interleave * code.n);
    flip(dump, 8 * dump.length - 300);
    flip(dump, 8 * 4 * interleave * code.n);
    expect(decodeBytes(code, dump, { interleave })).toEqual({
      data: data.fill(0xff, 2 * interleave * 512),
      corrections: 2,
    });
  });

  it("does not pass a wiped frame of checked data", () => {
    const encoded = encodeBytes(code, seeded().symbols(3000, 256), { checked: true }).fill(0xff, code.n, 2 * code.n);
    expect(() => decodeBytes(code, encoded, { checked: true })).toThrow(LostDataError);
  });
});

it("is an option of the command's packed-bch", () => {
  const dump = ones(3 * 519);
  dump[600] = 0xef;
  const { errata } = workspace({ dump });
  for (const option of ["blankPages", "blank-pages", "blankPages=true"])
    expect(errata(`decode --code packed-bch:13,4,512,${option} dump`)).toMatchObject({ status: 0, bytes: ones(1536) });
  expect(errata("decode --code packed-bch:13,4,512 dump").status).toBe(1);
});

it.each(["osd", "chase", "gmd"])("gives 0xff by the soft method %s, where that is likeliest", (method) => {
  const code = new PackedBCH({ m: 8, t: 4, dataBytes: 16, blankPages: true });
  const soft = new SoftDecoder(code, { method });
  const blank = soft.decode(new Float32Array(soft.wordBits).fill(-5).fill(0.5, 3, 5));
  expect([[...new Set(blank.message)], blank.metric]).toEqual([[0xff], 1]);
  expect(soft.decode(new Float32Array(soft.wordBits).fill(5)).message).toEqual(new Uint8Array(16));
});
