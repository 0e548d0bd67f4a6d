// The recipes of docs/flash.md, as they stand there, on the sectors of real controllers.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as errata from "errata";
import { expect, it } from "vitest";
import { root } from "../../helpers/environment.js";
import { seeded } from "../../helpers/random.js";
import { describeVectors, some, symbols } from "../../helpers/vectors.js";

describeVectors("nand.json", ({ cases }) => {
  const page = readFileSync(join(root, "docs/flash.md"), "utf8").split("## Recipes")[1];
  const source = [...page.matchAll(/^```js\n(.*?)^```/gms)].map(([, block]) => block).join("\n");
  const names = "{ marvell, broadcom, qualcomm, qualcommRS }";
  const recipes = new Function(...Object.keys(errata), `${source}\nreturn ${names}`)(...Object.values(errata));
  /** The recipe, the errors that it corrects, the bytes of its data, and where the marker lies. */
  const controllers = {
    "marvell-nfcv2": [recipes.marvell, 16, 2080],
    "broadcom-bch8": [recipes.broadcom, 8, 514],
    "qualcomm-bch4": [(chunk) => recipes.qualcomm(chunk, 4), 4, 516, 464],
    "qualcomm-bch8": [(chunk) => recipes.qualcomm(chunk, 8), 8, 516, 452],
    "qualcomm-rs": [recipes.qualcommRS, 4, 516, 464],
  };

  it.each(some(cases))("$controller, $name", ({ controller, received }) => {
    const [recipe, t, dataBytes, marker] = controllers[controller];
    const sector = Uint8Array.from(symbols(received));
    const data = sector.filter((_, i) => i !== marker).slice(0, dataBytes);
    expect(recipe(sector)).toEqual(data);
    const random = seeded();
    // One error is in the ECC.
    for (const at of [...random.places(t - 1, 450), dataBytes + 2]) sector[at] ^= 1 << random.below(8);
    expect(recipe(sector)).toEqual(data);
    expect(() => recipe(sector.map((byte, i) => (i < 100 ? ~byte : byte)))).toThrow(errata.UncorrectableError);
    if (controller !== "qualcomm-rs")
      expect(new Set(recipe(sector.fill(0xff).fill(0xfe, 9, 10)))).toEqual(new Set([0xff]));
  });
});
