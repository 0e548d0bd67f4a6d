// Runs every `js` block of the README and the manual. A page is one program, in which `value; // => expected` is
// checked, and so is `call; // throws SomeError`. Typed arrays are written as plain ones.

import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { root } from "../helpers/environment.js";
import { runModule } from "../helpers/run.js";

const PRELUDE = `
  import assert from "node:assert";
  const plain = (value) =>
    ArrayBuffer.isView(value) || Array.isArray(value) ? Array.from(value, plain)
    : value?.constructor === Object ? Object.fromEntries(Object.entries(value).map(([k, v]) => [k, plain(v)]))
    : value;
  /** A number that ends in … is right to the digits shown. */
  const near = (value, text) => {
    const digits = text.replace(/e.*/, "").replace(/^[-0.]+|\\./g, "").length;
    assert.strictEqual(Number(value.toPrecision(digits)), Number(text));
  };
`;

const pages = [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
]
  .map((page) => [
    page,
    [...readFileSync(join(root, page), "utf8").matchAll(/^```js\n(.*?)^```/gms)].map(([, block]) => block),
  ])
  .filter(([, blocks]) => blocks.length);

it.each(pages)("the examples of %s are right", async (_, blocks) => {
  const source = blocks
    .join("\n")
    .replace(/^(\s*)(.+); \/\/ => ([-\d.e]+)…$/gm, '$1near($2, "$3");')
    .replace(/^(\s*)(.+); \/\/ => (.+)$/gm, "$1assert.deepStrictEqual(plain($2), $3);")
    .replace(/^(\s*)(.+); \/\/ throws (\w+).*$/gm, '$1assert.throws(() => $2, { name: "$3" });');
  expect(source).not.toMatch(/\/\/ (=>|throws)/);
  expect(source).toContain("assert.");
  await runModule(PRELUDE + source);
});
