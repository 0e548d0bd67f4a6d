// Turns an example into a test: `value; // => expected` is checked, and so is `call; // throws SomeError`. Typed arrays are
// written as plain ones, and a number that ends in … is right to the digits shown.

import { expect } from "vitest";

export const PRELUDE = `
  import assert from "node:assert";
  const plain = (value) =>
    ArrayBuffer.isView(value) || Array.isArray(value) ? Array.from(value, plain)
    : value?.constructor === Object ? Object.fromEntries(Object.entries(value).map(([k, v]) => [k, plain(v)]))
    : value;
  const near = (value, text) => {
    const digits = text.replace(/e.*/, "").replace(/^[-0.]+|\\./g, "").length;
    assert.strictEqual(Number(value.toPrecision(digits)), Number(text));
  };
`;

export function withAssertions(example) {
  const source = example
    .replace(/^(\s*)(.+); \/\/ => ([-\d.e]+)…$/gm, '$1near($2, "$3");')
    .replace(/^(\s*)(.+); \/\/ => (.+)$/gm, "$1assert.deepStrictEqual(plain($2), $3);")
    .replace(/^(\s*)(.+); \/\/ throws (\w+).*$/gm, '$1assert.throws(() => $2, { name: "$3" });');
  expect(source).not.toMatch(/\/\/ (=>|throws)/);
  expect(source).toMatch(/assert\.|near\(/);
  return source;
}
