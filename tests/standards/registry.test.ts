import { readdirSync } from "node:fs";
import * as standards from "errata/standards";
import { expect, it } from "vitest";

const folder = new URL("../../build/lib/standards/presets/", import.meta.url);

it("registers and exports every family of presets in the folder", async () => {
  const files = readdirSync(folder).filter((name) => name.endsWith(".js"));
  const families = await Promise.all(files.map((name) => import(new URL(name, folder).href)));
  const defined = families.flatMap((family) => family.default ?? []);
  const names = (list) => list.map(({ name }) => name).sort();
  expect(names(standards.presets())).toEqual(names(defined));
  expect(defined.map(({ create }) => create.name).filter((name) => !(name in standards))).toEqual([]);
  // Without `optionsFor`, `identify` would call the preset with no options.
  expect(names(defined.filter(({ required, optionsFor }) => required && !optionsFor))).toEqual([]);
});
