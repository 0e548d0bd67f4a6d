import { ConvolutionalCode, codeFromJSON } from "errata";
import { ccsdsConvolutional, dvbSConvolutional, lteConvolutional, wifiConvolutional } from "errata/standards";
import { expect, it } from "vitest";
import { bitsOf, convolve } from "../../helpers/links.js";
import { seeded } from "../../helpers/random.js";
import { itRefuses } from "../../helpers/refusals.js";

const make = (generators, more) => new ConvolutionalCode({ generators, ...more });

it.each([
  { generators: [0o7, 0o5] },
  { generators: [0o3, 0o15], constraintLength: 5 },
  {
    generators: [0o171, 0o133],
    invert: [false, true],
    puncture: [
      [1, 0, 1],
      [1, 1, 0],
    ],
  },
  { generators: [0o46321, 0o51271, 0o63667, 0o70535, 0o73277, 0o76513, 0o40001, 0o1] },
])("encodes $generators as a convolution, in blocks, packed and as a stream", (options) => {
  const code = new ConvolutionalCode(options);
  const message = [...seeded().symbols(37, 2)];
  const tail = new Array(code.constraintLength - 1).fill(0);
  const expected = {
    zero: convolve(options, [...message, ...tail]),
    none: convolve(options, message),
    "tail-biting": convolve(options, message, message),
  };
  for (const [termination, word] of Object.entries(expected)) {
    const block = codeFromJSON(JSON.parse(JSON.stringify(code.block({ k: 37, termination }))));
    expect([...block.encodeMany([...message, ...message])]).toEqual([...word, ...word]);
    expect(block.bitRate).toBe(37 / word.length);
    const bytes = [0, 8, 16, 24, 32].map((at) =>
      parseInt(
        message
          .slice(at, at + 8)
          .join("")
          .padEnd(8, "1"),
        2,
      ),
    );
    expect(bitsOf(code.block({ k: 37, termination, packed: true }).encode(bytes)).join("")).toMatch(
      new RegExp(`^${word.join("")}0{0,7}$`),
    );
  }
  const stream = codeFromJSON(code.toJSON()).stream();
  expect(
    [
      [0, 1],
      [1, 1],
      [1, 20],
      [20, 37],
    ].flatMap((ends) => [...stream.push(message.slice(...ends))]),
  ).toEqual(expected.none);
});

it("has the first symbols of IEEE 802.11's example, the SIGNAL field of annex I", () => {
  const word = wifiConvolutional().block({ k: 18 }).encode(Array.from("101100010011000000", Number));
  expect(word.join("")).toBe("110100011010000100000010001111100111000000000000");
});

it("sends CCSDS's marker as its known symbols", () => {
  const word = ccsdsConvolutional()
    .block({ k: 32, termination: "none", packed: true })
    .encode([0x1a, 0xcf, 0xfc, 0x1d]);
  expect(Buffer.from(word).toString("hex")).toBe("56081c971aa73d3e");
});

// Odenwalder (1970), and for the punctured codes Haccoun and Bégin (1989) and Yasuda, Kashiki and Hirata (1984).
it.each([
  ["7, 5", make([0o7, 0o5]), 5, [1, 4, 12, 32, 80]],
  ["CCSDS", ccsdsConvolutional(), 10, [36, 0, 211, 0, 1404, 0, 11633, 0, 77433, 0, 502690]],
  ["2/3", ccsdsConvolutional({ rate: "2/3" }), 6, [3, 70, 285, 1276]],
  ["3/4", dvbSConvolutional({ rate: "3/4" }), 5, [42, 201, 1492, 10469]],
  ["5/6", dvbSConvolutional({ rate: "5/6" }), 4, [92, 528, 8694, 79453]],
  ["7/8", ccsdsConvolutional({ rate: "7/8" }), 3, [9, 500, 7437, 105707]],
  ["802.11's 2/3", wifiConvolutional({ rate: "2/3" }), 6, [3, 70, 285, 1276]],
  ["802.11's 3/4", wifiConvolutional({ rate: "3/4" }), 5, [42, 201, 1492, 10469]],
  ["802.11's 5/6", wifiConvolutional({ rate: "5/6" }), 4, [92, 528, 8694, 79453]],
  ["LTE", lteConvolutional({ k: 40 }).code, 15, [7, 8, 22, 44]],
  ["K = 9", make([0o753, 0o561]), 12, [33, 0, 281, 0, 2179]],
])("has the published spectrum: %s", (_, code, distance, bitErrors) => {
  expect([code.freeDistance, code.spectrum(bitErrors.length).map((term) => term.bitErrors)]).toEqual([
    distance,
    bitErrors,
  ]);
});

it("has the free distance of Galileo's code", () => {
  expect(make([0o46321, 0o51271, 0o63667, 0o70535]).freeDistance).toBe(35);
});

it("calls a code catastrophic exactly when its generators share a factor other than a delay", () => {
  const mod = (a, b) =>
    a.toString(2).length < b.toString(2).length || !a ? a : mod(a ^ (b << (Math.clz32(b) - Math.clz32(a))), b);
  const gcd = (a, b) => (b ? gcd(b, mod(a, b)) : a);
  for (let a = 16; a < 32; a++) {
    for (let b = 1; b < 32; b++) {
      const factor = gcd(a, b);
      expect(make([a, b], { allowCatastrophic: true }).toJSON().allowCatastrophic ?? false).toBe(
        (factor & (factor - 1)) > 0,
      );
    }
  }
});

itRefuses([
  [() => make([0o6, 0o5]), RangeError, "catastrophic code without allowCatastrophic, got 0o6, 0o5"],
  [
    () =>
      make([0o7, 0o5], {
        puncture: [
          [0, 0],
          [1, 1],
        ],
      }),
    RangeError,
    "with [[0,0],[1,1]]",
  ],
  [
    () =>
      make([0o7, 0o5], {
        puncture: [
          [1, 0],
          [0, 0],
        ],
      }),
    RangeError,
    "the ones of puncture",
  ],
  [() => make([0o7, 0o5], { puncture: [[1, 1], [1]] }), RangeError, "puncture[1] must have 2"],
  [() => make([0o7]), RangeError, "the number of generators must be an integer from 2 to 8"],
  [() => make([0o171, 0o133], { constraintLength: 5 }), RangeError, "from 7 to 15"],
  [() => make([0o177777, 1]), RangeError, "generators[0]"],
  [() => make([0o6, 0o5], { allowCatastrophic: true }).spectrum(), RangeError, "catastrophic"],
  [() => ccsdsConvolutional().block({ k: 2 ** 21 }), RangeError, "k must be an integer from 1 to 1048576"],
  [() => ccsdsConvolutional().block({ k: 8 }).encode([2, 0, 0, 0, 0, 0, 0, 0]), RangeError, "message[0]"],
  [() => wifiConvolutional({ rate: "7/8" }), RangeError, 'got "7/8"'],
]);
