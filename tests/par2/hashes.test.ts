// The MD5 of each slice, which the Wasm back end takes eight at a time, against Node's.

import { createHash } from "node:crypto";
import { createRecoverySet } from "errata/par2";
import { expect, it } from "vitest";
import { seeded } from "../helpers/random.js";

// These lie around the ends of MD5's padding and of the kernel's pieces. Eight of the last are more than one read.
it.each([4, 52, 56, 60, 64, 16_380, 16_384, 16_388, 32_824, 140_000])(
  "hashes slices of %d bytes",
  async (sliceSize) => {
    const bytes = seeded().symbols(19 * sliceSize - 1, 256);
    const { volumes } = await createRecoverySet([new File([bytes], "a")], { sliceSize, recovery: 1, backend: "wasm" });
    const index = Buffer.from(await volumes[0].arrayBuffer());
    const first = index.indexOf("PAR 2.0\0IFSC") + 32;
    const padded = Buffer.concat([bytes], 19 * sliceSize);
    for (let i = 0; i < 19; i++) {
      const expected = createHash("md5").update(padded.subarray(i * sliceSize, (i + 1) * sliceSize));
      expect(index.toString("hex", first + 20 * i, first + 20 * i + 16)).toBe(expected.digest("hex"));
    }
  },
);
