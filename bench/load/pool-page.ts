// Runs in a page: one large damaged buffer, on a pool of one worker and on a pool of two.

import { ReedSolomon, encodeBytes, qarySymmetric } from "errata";
import { Pool } from "errata/parallel";

export interface PoolTimes {
  /** For each round, the milliseconds on one worker and on two: for a batch into an array that is kept, and for long data. */
  batch: [one: number, two: number][];
  bytes: [one: number, two: number][];
  /** The longest time between two turns of the page's timer. */
  longestHold: number;
}

export const POOL_BYTES = 223 * 400_000;
const ROUNDS = 15;

export async function timePools(): Promise<PoolTimes> {
  const code = new ReedSolomon({ n: 255, k: 223 });
  const data = qarySymmetric(256, 255 / 256).transmit(new Uint8Array(POOL_BYTES), { seed: 1 });
  const encoded = encodeBytes(code, data);
  // Sixteen errors in each word, at places that differ from word to word.
  for (let at = 0; at < encoded.length; at += 255)
    for (let i = 0; i < 16; i++) encoded[at + 15 * i + (data[(at >> 1) + i] % 15)] ^= data[(at >> 2) + i] | 1;

  const pools = [1, 2].map((workers) => new Pool({ workers }));
  const result: PoolTimes = { batch: [], bytes: [], longestHold: 0 };
  const time = async (decode: () => Promise<Uint8Array>): Promise<number> => {
    const start = performance.now();
    let last = start;
    const turn = (): void => {
      result.longestHold = Math.max(result.longestHold, performance.now() - last);
      last = performance.now();
    };
    const timer = setInterval(turn, 4);
    const decoded = await decode();
    turn();
    clearInterval(timer);
    for (let i = 0; i < data.length; i++) if (decoded[i] !== data[i]) throw new Error(`byte ${i} is wrong`);
    decoded.fill(0);
    return last - start;
  };
  const out = new Uint8Array(data.length);
  const calls = {
    batch: async (pool: Pool) => (await pool.decodeMany(code, encoded, { out })).messages,
    bytes: async (pool: Pool) => (await pool.decodeBytes(code, encoded)).data,
  };
  for (let round = -1; round < ROUNDS; round++) {
    for (const name of ["batch", "bytes"] as const) {
      const [one, two] = [await time(() => calls[name](pools[0])), await time(() => calls[name](pools[1]))];
      if (round >= 0) result[name].push([one, two]);
    }
  }
  await Promise.all(pools.map((pool) => pool.close()));
  return result;
}
