// Runs every `js` block of the README and the manual. A page is one program.

import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { it } from "vitest";
import { root } from "../helpers/environment.js";
import { PRELUDE, withAssertions } from "../helpers/examples.js";
import { runModule } from "../helpers/run.js";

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
  await runModule(PRELUDE + withAssertions(blocks.join("\n")));
});
