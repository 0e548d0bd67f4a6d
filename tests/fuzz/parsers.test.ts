import * as errata from "errata";
import { ccsds, qrFormat } from "errata/standards";
import fc from "fast-check";
import { describe, expect } from "vitest";
import { createCode } from "../../src/lab/codes.js";
import { clamp } from "../../src/lab/ui/address.js";
import { orderOf } from "../helpers/words.js";
import { ZOO } from "../helpers/zoo.js";
import { damaged, fuzz, mutated, soup, unlessRefused } from "./fuzz.js";

const { BCH, BlockCode, GF, PackedBCH, Polynomial, ReedSolomon, formatElement, parseElement } = errata;

const field = fc.constantFrom(2, 3, 4, 9, 11, 16, 121, 256, 929, 1024).map((order) => GF(order));
const PIECES = [..."xXaα+-−*·^ 0129(){}[],²⁰⁻", "alpha", "**", "0x", "0b", "1d", "x^", "255"];

const superscript = (n) => [...String(n)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit]).join("");
const POWERS = [(n) => `^${n}`, (n) => `**${n}`, (n) => ` ^ {${n}}`, (n) => `^(${n})`, superscript];

const term = fc.record({
  minus: fc.boolean(),
  value: fc.nat(2000),
  base: fc.constantFrom("", "0x", "0b", "a", "α", "alpha"),
  times: fc.constantFrom("", " ", "*", " · "),
  power: fc.nat(40),
  spell: fc.constantFrom(...POWERS),
});

/** Some terms as text, and their sum. */
function write(field, terms) {
  const sum = new Array(41).fill(0);
  const texts = terms.map(({ minus, value, base, times, power, spell }) => {
    const radix = { "": 10, "0x": 16, "0b": 2 }[base];
    const element = radix ? value % field.order : field.pow(field.primitiveElement, value);
    sum[power] = (minus ? field.sub : field.add).call(field, sum[power], element);
    return `${minus ? " − " : "+"}${base}${radix ? element.toString(radix) : spell(value)}${times}x${spell(power)}`;
  });
  return { text: texts.join(""), sum };
}

const terms = fc.array(term, { minLength: 1, maxLength: 5 });

describe("Polynomial.parse", () => {
  fuzz("adds up terms in any spelling", 100, [field, terms], (field, terms) => {
    const { text, sum } = write(field, terms);
    const polynomial = Polynomial.parse(field, text);
    expect(sum.map((_, power) => polynomial.coefficient(power))).toEqual(sum);
    expect(polynomial.degree).toBe(sum.findLastIndex(Boolean));
  });

  const text = fc.oneof(
    soup(PIECES),
    damaged(
      terms.map((some) => write(GF(2), some).text),
      PIECES,
    ),
  );
  fuzz("refuses text, or reads what it can write again", 300, [field, text], (field, text) => {
    const polynomial = unlessRefused(() => Polynomial.parse(field, text));
    if (polynomial) expect(Polynomial.parse(field, String(polynomial)).equals(polynomial)).toBe(true);
  });
});

describe("parseElement", () => {
  const options = fc.record({
    notation: fc.constantFrom(undefined, "integer", "power", "polynomial", "vector"),
    wordOrder: fc.constantFrom("highestFirst", "lowestFirst"),
  });

  fuzz("reads what formatElement writes", 100, [field, fc.nat(), options], (field, value, options) => {
    const element = value % field.order;
    const text = formatElement(field, element, options);
    expect(parseElement(field, text, options)).toBe(element);
    if (options.notation !== "vector") expect(parseElement(field, text)).toBe(element);
  });

  fuzz("refuses text, or gives an element", 300, [field, soup(PIECES, 6), options], (field, text, options) => {
    const element = unlessRefused(() => parseElement(field, text, options));
    if (element !== undefined) expect(field.add(element, 0)).toBe(element);
  });
});

/** A code that was accepted has to work. */
function expectWorking(code) {
  const message =
    code instanceof BlockCode
      ? code.size - 1
      : Array.from({ length: code.k }, (_, i) => (i + 1) % orderOf(code.unmasked ?? code.conventional ?? code));
  const word = code.encode(message);
  expect(code.isCodeword(word)).toBe(true);
  const decoded = code.decode(word);
  expect(decoded.index ?? [...decoded.message]).toEqual(message);
  return [message, word];
}

describe("codeFromJSON", () => {
  const codes = [
    ...ZOO.map(([, create]) => create()),
    new ReedSolomon({ n: 15, k: 9, field: GF(16) }),
    new BCH({ n: 15, t: 2, alphabet: GF(4) }).shorten(2),
    new PackedBCH({ m: 6, t: 2, dataBytes: 4 }),
    ccsds({ virtualFill: 220 }),
    qrFormat(),
    new BlockCode(GF(3), [
      [0, 1, 2],
      [2, 2, 1],
    ]),
  ];

  fuzz(
    "refuses JSON, or makes a code that works and comes back",
    300,
    [mutated(codes.map((code) => code.toJSON()))],
    (json) => {
      const before = structuredClone(json);
      const code = unlessRefused(() => errata.codeFromJSON(json));
      expect(json).toEqual(before);
      if (!code) return;
      const [message, word] = expectWorking(code);
      expect(errata.codeFromJSON(JSON.parse(JSON.stringify(code))).encode(message)).toEqual(word);
    },
  );
});

describe("channelFromJSON", () => {
  const channels = [
    errata.qarySymmetric(5, 0.1),
    errata.binaryErasure(1),
    errata.discreteMemoryless(
      [
        [0.5, 0.25, 0.25],
        [0, 1, 0],
      ],
      { lastIsErasure: true },
    ),
    errata.discreteMemoryless([[1], [1]]),
    errata.gilbertElliott({ goodToBad: 0.1, badToGood: 0.5, order: 4 }),
  ];

  fuzz(
    "refuses JSON, or makes a channel that works and comes back",
    150,
    [mutated(channels.map((one) => one.toJSON()))],
    (json) => {
      const channel = unlessRefused(() => errata.channelFromJSON(json));
      if (!channel) return;
      const inputs = Array.from({ length: 50 }, (_, i) => i % channel.inputs);
      const outputs = channel.transmit(inputs, { seed: 1 });
      expect(Math.max(...outputs)).toBeLessThan(channel.outputs);
      expect(errata.channelFromJSON(JSON.parse(JSON.stringify(channel))).transmit(inputs, { seed: 1 })).toEqual(
        outputs,
      );
    },
  );
});

describe("the lab's address", () => {
  const pieces = ["rs", "bch", "hamming", "qr", "dvb", ...":, 0137", "15", "255", "-", "e"];
  const names = fc.constantFrom("rs:15,9", "bch:15,7", "hamming:3", "qr:26,16", "ccsds:");

  fuzz("names a code that fits the page, or none", 100, [fc.oneof(soup(pieces, 6), damaged(names, pieces))], (name) => {
    const named = unlessRefused(() => createCode(name));
    if (!named) return;
    expect(named.code.n).toBeLessThanOrEqual(255);
    expectWorking(named.code);
  });

  fuzz("gives a slider a value in its range", 100, [soup([..."019-.e", "Infinity", "0x"], 4)], (text) => {
    expect([1, 2, 3, 4, 5]).toContain(clamp(text, 1, 5));
  });
});
