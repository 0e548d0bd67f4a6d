import { expect, it } from "vitest";
import { CachedEngine } from "../../../build/lib/backend/engine/cached.js";

/** How many engines are made in the last of some rounds over so many codes. */
function remadeOf(codes) {
  let made = 0;
  const holders = Array.from({ length: codes }, () => new CachedEngine(() => ({ n: ++made })));
  for (let round = 0; round < 20; round++) {
    made = 0;
    for (const holder of holders) void holder.engine;
  }
  return made;
}

it("makes no engine again for codes that take turns, and only some once there are too many", () => {
  expect([remadeOf(65), remadeOf(250)]).toEqual([0, 0]);
  expect(remadeOf(300)).toBeLessThan(300 / 2);
});
