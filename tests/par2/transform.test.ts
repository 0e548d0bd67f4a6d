// Sets large enough that a transform makes their recovery slices.

import { RecoverySet, createRecoverySet } from "errata/par2";
import { Pool } from "errata/parallel";
import { expect, it, onTestFinished } from "vitest";
import { thinned } from "../helpers/environment.js";
import { noise, packetsOf } from "../helpers/par2.js";
import { seeded } from "../helpers/random.js";
import { binaryField } from "../helpers/shards.js";

const bytesOf = async (files) => Buffer.from(await new Blob(files).arrayBuffer());
const recoveryOf = async (volumes) => packetsOf(await bytesOf(volumes)).filter(({ type }) => type === "RecvSlic");

it.each([
  [700, 1100, 130],
  [2100, 2052, 40],
  [150, 1500, 1200],
  [1030, 580, 300],
])(
  "gives the sums of the specification for %i slices of %i bytes and %i of recovery",
  async (slices, size, recovery) => {
    const data = noise(slices * size);
    const { volumes, sliceSize } = await createRecoverySet([new File([data], "a")], { slices, recovery });
    expect(sliceSize).toBe(size);
    const { mul, pow } = binaryField(0x1100b);
    const constants = [];
    for (let n = 1; constants.length < slices; n++) if (n % 3 && n % 5 && n % 17 && n % 257) constants.push(pow(2, n));
    const random = seeded(slices);
    let powers = constants.map(() => 1);
    const packets = await recoveryOf(volumes);
    expect(packets.length).toBe(recovery);
    for (const [e, { body }] of packets.entries()) {
      for (const at of [2 * random.below(size / 2), size - 2]) {
        const sum = powers.reduce((total, power, i) => total ^ mul(power, data.readUInt16LE(i * size + at)), 0);
        expect(body.readUInt16LE(4 + at), `exponent ${e}, byte ${at}`).toBe(sum);
      }
      powers = powers.map((power, i) => mul(power, constants[i]));
    }
  },
);

it.each(
  thinned(
    [
      ["a run from 0", (e) => e < 150],
      ["a late run", (e) => e >= 1111],
      ["two runs far apart", (e) => e < 70 || e >= 1200],
      ["every third", (e) => e % 3 === 1],
    ],
    2,
  ),
)("repairs scattered slices and a long stretch from the exponents of %s", async (_, isKept) => {
  const data = noise(1200 * 1028);
  const { volumes } = await createRecoverySet([new File([data], "a")], { slices: 1200, recovery: 1300 });
  const kept = (await recoveryOf(volumes)).filter(({ body }) => isKept(body.readUInt32LE(0)));
  const set = await RecoverySet.read([
    volumes[0],
    new File(
      kept.map(({ bytes }) => bytes),
      "some.par2",
    ),
  ]);
  const harmed = Buffer.from(data)
    .fill(0, 0, 5 * 1028)
    .fill(0, 400 * 1028, 530 * 1028);
  for (const slice of seeded(1).places(10, 1200)) harmed[slice * 1028 + 9] ^= 1;
  const { files } = await set.repair([new File([harmed], "a")]);
  expect(data.equals(await bytesOf(files))).toBe(true);
});

it("makes the same set on a pool", async () => {
  const pool = new Pool({ workers: 2 });
  onTestFinished(() => pool.close());
  const files = [new File([noise(4_000_001)], "a")];
  const [alone, pooled] = await Promise.all(
    [undefined, pool].map(async (pool) =>
      bytesOf((await createRecoverySet(files, { slices: 901, recovery: 201, pool })).volumes),
    ),
  );
  expect(alone.equals(pooled)).toBe(true);
});
