import fc from "fast-check";
import { it } from "vitest";
import { full } from "../helpers/environment.js";

/** How many times its usual runs each property gets. */
const scale = Number(process.env.ERRATA_FUZZ || (full ? 50 : 1));

/** A test of a property, on a fixed number of seeded runs. */
export function fuzz(name, runs, arbitraries, predicate) {
  const property = fc.asyncProperty(...arbitraries, async (...values) => void (await predicate(...values)));
  it(name, () => fc.assert(property, { numRuns: Math.ceil(runs * scale) }), 60_000 + 2000 * scale);
}

/** Our messages give a rule and what broke it. The engine's do not. */
const OWN_MESSAGE = /^\S.* (must .*(, got |, but they share |; its options are )|has no option )/s;

export const isRefusal = (error) =>
  (error instanceof TypeError || error instanceof RangeError) && OWN_MESSAGE.test(error.message);

/** What a call returns, or nothing if it throws an error that is documented. Any other error passes through. */
export function unlessRefused(call, isDocumented = isRefusal) {
  try {
    return call();
  } catch (error) {
    if (isDocumented(error)) return undefined;
    throw error;
  }
}

const ODD_TEXT = [
  "\0",
  "\t",
  "\r",
  "\n",
  "\u00a0",
  "\u2028",
  "\ud800",
  "é",
  "İ",
  "٣",
  "__proto__",
  "9".repeat(30),
  "9".repeat(400),
];

/** Text put together from the pieces of a grammar, in any order. */
export const soup = (pieces, maxLength = 12) =>
  fc
    .array(
      fc.oneof(
        { weight: 12, arbitrary: fc.constantFrom(...pieces) },
        fc.constantFrom(...ODD_TEXT),
        fc.string({ maxLength: 2 }),
      ),
      { maxLength, size: "max" },
    )
    .map((parts) => parts.join(""));

/** Good text with one stretch replaced. */
export const damaged = (texts, pieces) =>
  fc
    .tuple(texts, fc.nat(), fc.nat(3), soup(pieces, 2))
    .map(
      ([text, at, cut, insert]) =>
        text.slice(0, at % (text.length + 1)) + insert + text.slice((at % (text.length + 1)) + cut),
    );

const ODD_VALUES = [
  undefined,
  null,
  true,
  "",
  "7",
  "constructor",
  -1,
  -0,
  0.5,
  NaN,
  Infinity,
  2 ** 31,
  2 ** 32,
  2 ** 53,
  1e300,
  7n,
  [],
  [[]],
  [null],
  {},
  { length: 3 },
  { length: 2 ** 40 },
  { length: -1 },
];

export const oddValue = fc.oneof(
  { weight: 3, arbitrary: fc.nat(20) },
  { weight: 3, arbitrary: fc.constantFrom(...ODD_VALUES) },
  fc.jsonValue({ maxDepth: 2 }),
);

function placesIn(holder) {
  if (typeof holder !== "object" || holder === null) return [];
  // Of a long list, only the first entries, or they would take most of the changes.
  const keys = Array.isArray(holder) ? Object.keys(holder).slice(0, 2) : Object.keys(holder);
  return keys.flatMap((key) => [[holder, key], ...placesIn(holder[key])]);
}

/** One of some JSON values, with up to two parts replaced by odd values or by parts of the others. */
export function mutated(originals) {
  const parts = placesIn(originals).map(([holder, key]) => holder[key]);
  const change = fc.tuple(fc.noBias(fc.nat()), fc.oneof({ weight: 3, arbitrary: oddValue }, fc.constantFrom(...parts)));
  return fc.tuple(fc.constantFrom(...originals), fc.array(change, { maxLength: 2 })).map(([original, changes]) => {
    const root = { json: structuredClone(original) };
    for (const [index, value] of changes) {
      const places = placesIn(root);
      const [holder, key] = places[index % places.length];
      holder[key] = structuredClone(value);
    }
    return root.json;
  });
}
