import {
  GF,
  additionTable,
  conjugates,
  elementOrder,
  elementTable,
  formatElement,
  parseElement,
  subfields,
} from "errata";
import { describe, expect, it } from "vitest";
import { itRefuses } from "../../helpers/refusals.js";

describe("notations", () => {
  it.each([2, 7, 13, 16, 27, 169, 256])("read back as printed in GF(%i)", (order) => {
    const field = GF(order);
    for (const notation of ["integer", "power", "polynomial", "vector"]) {
      for (const wordOrder of ["highestFirst", "lowestFirst"]) {
        for (const { integer } of elementTable(field)) {
          const text = formatElement(field, integer, { notation, wordOrder });
          expect(parseElement(field, text, { notation, wordOrder })).toBe(integer);
          if (notation !== "vector") expect(parseElement(field, text)).toBe(integer);
        }
      }
    }
  });

  it.each([
    "11",
    "0xB",
    "0b1011",
    "α^7",
    "a**7",
    "alpha⁷",
    "α^-8",
    "α^22",
    "x^3+x+1",
    "1 + X + x³",
    "x^7",
    "α^3 + α + 1",
    "[1, 0, 1, 1]",
    "(1011)",
    " [1 0 1 1]\n",
  ])("reads %j as 11 in GF(16)", (text) => expect(parseElement(GF(16), text)).toBe(11));

  itRefuses([
    [() => parseElement(GF(16), "0011"), RangeError, 'notation: "vector"'],
    [() => parseElement(GF(16), "1011"), RangeError, "an integer below 16"],
    [() => parseElement(GF(16), "[1, 0]"), RangeError, "a vector of 4 digits below 2"],
    [() => parseElement(GF(7), "x"), RangeError, "free of x"],
    [() => parseElement(GF(16), 3), TypeError, "text must be a string"],
    [() => formatElement(GF(16), 3, { notation: "hex" }), RangeError, "notation must be"],
    [() => additionTable(GF(65536)), RangeError, "at most 2^24, got 2^32"],
    [() => elementOrder(GF(16), 0), RangeError, "got 0"],
  ]);
});

describe("structure", () => {
  it("has φ(d) elements of each order d", () => {
    const orders = Array.from({ length: 15 }, (_, i) => elementOrder(GF(16), i + 1));
    expect([1, 3, 5, 15].map((d) => orders.filter((order) => order === d).length)).toEqual([1, 2, 4, 8]);
  });

  it("has conjugates over each subfield", () => {
    expect(conjugates(GF(16), 2)).toEqual([2, 4, 3, 5]);
    expect(conjugates(GF(16), 2, { subfield: GF(4) })).toEqual([2, 3]);
  });

  it.each([
    [64, [2, 4, 8, 64]],
    [81, [3, 9, 81]],
    [7, [7]],
  ])("embeds each subfield of GF(%i)", (order, orders) => {
    const large = GF(order);
    expect(subfields(large).map(({ field }) => field.order)).toEqual(orders);
    for (const { field, elements } of subfields(large)) {
      expect(new Set(elements).size).toBe(field.order);
      for (let i = 0; i < 200; i++) {
        const [a, b] = [i % field.order, (i * i + 1) % field.order];
        expect(elements[field.add(a, b)]).toBe(large.add(elements[a], elements[b]));
        expect(elements[field.mul(a, b)]).toBe(large.mul(elements[a], elements[b]));
      }
    }
  });
});
