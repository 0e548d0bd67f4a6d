import { once } from "node:events";
import * as errata from "errata";
import { Pool, QueueFullError, WorkerError } from "errata/parallel";
import { ccsds } from "errata/standards";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { thinned } from "../helpers/environment.js";
import { lossOf, slipped } from "../helpers/long-data.js";
import { seeded } from "../helpers/random.js";
import { runModule } from "../helpers/run.js";

const rs = new errata.ReedSolomon({ n: 255, k: 223 });
const endless = { code: rs, channel: errata.qarySymmetric(256, 0.01), words: 1e12, seed: 1 };
const same = (a, b) => expect(Buffer.compare(Buffer.from(a.buffer), Buffer.from(b.buffer))).toBe(0);
const noise = (length, order, seed = 1) =>
  errata.qarySymmetric(order, 1 - 1 / order).transmit(new Uint8Array(length), { seed });

function open(options) {
  const pool = new Pool({ workers: 2, ...options });
  onTestFinished(() => pool.close());
  return pool;
}

describe("shards", () => {
  it.each(
    thinned(
      [
        [{ data: 10, parity: 4 }, 1_000_003],
        [
          {
            data: 3,
            parity: 2,
            matrix: [
              [1, 1, 0],
              [0, 1, 1],
            ],
            backend: "js",
          },
          200_000,
        ],
        [{ data: 1000, parity: 200 }, 8256],
        [{ data: 2, parity: 2, matrix: "zfec" }, 0],
      ],
      3,
    ),
  )("are those of one thread, for %j", async (options, size) => {
    const [pool, shards] = [open(), new errata.Shards(options)];
    const data = shards.split(noise(size * shards.data, 256));
    const parity = await pool.encodeShards(shards, data);
    const equal = (a, b) => expect(Buffer.concat(a).equals(Buffer.concat(b)) && a.length === b.length).toBe(true);
    equal(parity, shards.encode(data));
    const given = [...data, ...parity].fill(null, 0, 1).fill(null, shards.data + 1);
    equal(await pool.reconstructShards(shards, given), [...data, ...parity]);
    const out = parity.map(() => new Uint8Array(size));
    const rebuilt = await pool.reconstructShards(shards, given, { out, dataOnly: true });
    equal(rebuilt, data);
    expect(rebuilt[0]).toBe(out[0]);
    expect(await pool.encodeShards(shards, data, { out })).toBe(out);
    equal(out, parity);
    equal(await pool.reconstructShards(shards, [...data, ...parity]), [...data, ...parity]);
  });

  it("are refused as on one thread, and can be abandoned", async () => {
    const [pool, shards] = [open(), new errata.Shards({ data: 2, parity: 1 })];
    const data = shards.split(new Uint8Array(2e7));
    await expect(pool.encodeShards(rs, data)).rejects.toThrow("shards must be a Shards");
    await expect(pool.encodeShards(shards, data, { out: [data[1]] })).rejects.toThrow("must not overlap dataShards[1]");
    await expect(pool.reconstructShards(shards, [data[0], null, null])).rejects.toThrow(errata.UncorrectableError);
    const controller = new AbortController();
    const abandoned = pool.encodeShards(shards, data, { signal: controller.signal });
    controller.abort(new Error("enough"));
    await expect(abandoned).rejects.toThrow("enough");
    const call = pool.encodeShards(shards, data);
    structuredClone(data[1].buffer, { transfer: [data[1].buffer] });
    await expect(call).rejects.toThrow("dataShards[1] must be an array that is not detached");
  });
});

describe("results equal those of one thread", () => {
  it.each(
    thinned(
      [
        ["RS(255,223)", rs, 256, 20000],
        ["the JS back end", new errata.ReedSolomon({ n: 255, k: 223, backend: "js" }), 256, 700],
        ["16-bit symbols", new errata.ReedSolomon({ n: 544, k: 514 }), 1024, 4001],
        ["CCSDS", ccsds(), 256, 50],
        ["a Golay code", errata.golayCode(), 2, 3001],
        ["no words", rs, 256, 0],
      ],
      2,
    ),
  )("for batches of %s", async (_, code, order, count) => {
    const pool = open();
    const messages = noise(count * code.k, order);
    const words = await pool.encodeMany(code, messages);
    same(words, code.encodeMany(messages));
    const received = errata.qarySymmetric(order, (0.7 * code.t) / code.n).transmit(words, { seed: 2 });
    const erased = errata.binarySymmetric(0.005).transmit(new Uint8Array(words.length), { seed: 3 });
    const before = received.slice();
    const [ours, plain] = [await pool.decodeMany(code, received, { erased }), code.decodeMany(received, { erased })];
    same(ours.messages, plain.messages);
    same(ours.corrections, plain.corrections);
    expect(ours.failures).toBe(plain.failures);
    same(received, before);
  });

  it("for long data, with erasures and losses across the pieces", async () => {
    const pool = open();
    const data = noise(5_000_001, 256);
    const encoded = await pool.encodeBytes(rs, data, { interleave: 5 });
    same(encoded, errata.encodeBytes(rs, data, { interleave: 5 }));
    const erasures = Array.from({ length: 4400 }, (_, i) => ({ start: 1275 * i + 1125, end: 1275 * i + 1275 }));
    for (const { start, end } of erasures) encoded.fill(0, start, end);
    same((await pool.decodeBytes(rs, encoded, { interleave: 5, erasures })).data, data);

    encoded.fill(7, 2_000_000, 2_200_000).set(seeded().symbols(200_000, 256), 2_000_000);
    const plain = await (async () => errata.decodeBytes(rs, encoded, { interleave: 5, erasures }))().catch((e) => e);
    const ours = await pool.decodeBytes(rs, encoded, { interleave: 5, erasures }).catch((error) => error);
    expect(ours).toBeInstanceOf(errata.LostDataError);
    expect([ours.lost, ours.message]).toEqual([plain.lost, plain.message]);
    same(ours.data, plain.data);
  });

  it.each(thinned([false, true], 2))("for slipped, wiped and cut long data, with checked = %s", async (checked) => {
    const pool = open();
    const data = noise(4_500_000, 256);
    const encoded = await pool.encodeBytes(rs, data, { checked });
    same(encoded, errata.encodeBytes(rs, data, { checked }));
    same((await pool.decodeBytes(rs, encoded, { checked })).data, data);
    // The first piece ends at 2,097,375.
    const harmed = [
      slipped(encoded, 2_097_000, 3),
      slipped(encoded, 2_097_375 - 20, -1),
      encoded.slice().fill(0, 2_090_000, 2_097_375 + 2550),
      encoded.slice().fill(0, 2_097_375 - 2550, 2_100_000),
      checked ? encoded.subarray(0, 2_097_375) : slipped(encoded, 0, 1),
    ];
    for (const bytes of harmed) {
      const plain = lossOf(() => errata.decodeBytes(rs, bytes, { checked }));
      const ours = await pool.decodeBytes(rs, bytes, { checked }).catch((error) => error);
      expect([ours.lost, ours.slip, ours.message]).toEqual([plain.lost, plain.slip, plain.message]);
      same(ours.data, plain.data);
    }
  });

  it("for checked data that is empty, ends with a piece, or is taken for plain", async () => {
    const pool = open();
    for (const data of [new Uint8Array(0), noise(8225 * 219, 256)]) {
      const encoded = await pool.encodeBytes(rs, data, { checked: true });
      same(encoded, errata.encodeBytes(rs, data, { checked: true }));
      same((await pool.decodeBytes(rs, encoded, { checked: true })).data, data);
      await expect(pool.decodeBytes(rs, encoded, { refuseChecked: true })).rejects.toThrow(errata.CheckedDataError);
    }
    await expect(pool.decodeBytes(rs, [], { checked: true })).rejects.toThrow("its length is unknown");
  });

  it.each(thinned([1, 3], 2))("for a simulation on %i workers", async (workers) => {
    const pool = open({ workers });
    const options = { code: rs, channel: errata.qarySymmetric(256, 0.04), words: 30001, seed: 9 };
    expect(await pool.simulate(options)).toEqual(errata.simulate(options));
    expect(await pool.simulate({ ...options, maxErrors: 500 })).toEqual(
      errata.simulate({ ...options, maxErrors: 500 }),
    );
  });
});

describe("a stream on a pool", () => {
  /** All that a reader and the callbacks see. */
  async function observe(encoded, size, options) {
    const [events, chunks] = [[], []];
    const note = (name) => (value) => events.push([name, value]);
    const callbacks = {
      onCorrections: note("corrections"),
      onCause: note("cause"),
      onLoss: options.onLoss && note("loss"),
    };
    const source = ReadableStream.from(
      Array.from({ length: Math.ceil(encoded.length / size) }, (_, i) => encoded.subarray(i * size, (i + 1) * size)),
    );
    try {
      for await (const chunk of source.pipeThrough(errata.decodeStream(rs, { ...options, ...callbacks })))
        chunks.push(chunk);
    } catch (error) {
      events.push([error.name, error.message, error.offset, error.lost, error.data?.length]);
    }
    return [Buffer.concat(chunks).toString("base64"), events];
  }

  it.each([false, true])("passes on and reports what one thread does, with checked = %s", async (checked) => {
    const pool = open();
    const encoded = errata.encodeBytes(rs, noise(60_000, 256), { checked });
    const wiped = encoded.slice();
    wiped.set(noise(30, 256), 40_100);
    const trials = [
      [slipped(encoded, 30_000, 3), {}],
      [slipped(encoded, 30_000, -2), { onLoss: true }],
      [wiped, {}],
      [wiped, { erasures: [{ start: 40_100, end: 40_130 }] }],
      [wiped, { erasuresIn: () => [{ start: 40_100, end: 40_130 }] }],
      [encoded.subarray(0, 255 * 100 + 7), {}],
      [encoded, { erasures: [1e6] }],
      [encoded, { checked: false, refuseChecked: true }],
      [new Uint8Array(0), {}],
    ];
    for (const [bytes, more] of trials) {
      const options = { checked, ...more };
      expect(await observe(bytes, 4096, { ...options, pool })).toEqual(await observe(bytes, 4096, options));
    }
  });

  it("reads only a few chunks ahead of its reader, and leaves the pool idle when cancelled", async () => {
    const pool = open();
    let pulls = 0;
    const source = new ReadableStream({ pull: (controller) => controller.enqueue(new Uint8Array(++pulls && 223_000)) });
    const reader = source.pipeThrough(errata.encodeStream(rs, { pool })).getReader();
    await reader.read();
    await vi.waitFor(() => expect(pool.pending).toBe(0), 20_000);
    expect(pulls).toBeLessThan(12);
    await reader.cancel();
    await vi.waitFor(() => expect(pool.pending).toBe(0), 20_000);
  });
});

it("refuses bad input with the plain call's errors", async () => {
  const pool = open();
  await expect(pool.decodeMany(rs, new Uint8Array(256))).rejects.toThrow(RangeError);
  await expect(pool.encodeMany({}, [])).rejects.toThrow("code must be a codec");
  await expect(pool.encodeBytes(rs, [1], { signal: 3 })).rejects.toThrow("signal must be an AbortSignal, got 3");
  await expect(pool.encodeBytes(rs, [1], { onProgress: 3 })).rejects.toThrow("onProgress must be a function, got 3");
  expect(() => errata.decodeStream(rs, { pool: {} })).toThrow("pool must be a Pool, got an Object");
  expect(() => new Pool({ workerUrl: 3 })).toThrow("workerUrl must be a string or a URL, got 3");
  expect(() => new Pool({ workers: 0 })).toThrow("workers must be an integer from 1");
});

it("bounds its queue, and frees the place of a cancelled call", async () => {
  const pool = open({ workers: 1, maxQueue: 1 });
  const stop = new AbortController();
  const calls = [1, 2].map(() => pool.simulate({ ...endless, signal: stop.signal }).catch((error) => error));
  await expect(pool.encodeBytes(rs, [1])).rejects.toThrow(QueueFullError);
  stop.abort("enough");
  expect(await Promise.all(calls)).toEqual(["enough", "enough"]);
  await vi.waitFor(() => expect(pool.pending).toBe(0), 20_000);
  expect(await pool.encodeBytes(rs, [1])).toHaveLength(33);
  await expect(pool.encodeBytes(rs, [1], { signal: AbortSignal.abort() })).rejects.toMatchObject({
    name: "AbortError",
  });
});

it.each([1, 2])("runs a short call beside an endless one on %i workers", async (workers) => {
  const pool = open({ workers });
  await new Promise((onProgress) => void pool.simulate({ ...endless, onProgress }).catch(() => undefined));
  expect(await pool.encodeBytes(rs, [1])).toEqual(errata.encodeBytes(rs, [1]));
  expect(pool.pending).toBe(1);
});

it.each([16, 64])("loses only the running call, of %i words, with a worker", async (words) => {
  const started = once(process, "worker");
  const pool = open({ workers: 1 });
  const [worker] = await started;
  await pool.encodeBytes(rs, [1]);
  // Each piece takes seconds, so the worker is surely busy with it.
  const slow = new errata.ReedSolomon({ n: 4095, k: 95, backend: "js" });
  const doomed = pool.decodeMany(slow, noise(words * 4095, 4096)).catch((error) => error);
  const waiting = pool.encodeBytes(rs, [1]);
  await worker.terminate();
  expect(await doomed).toBeInstanceOf(WorkerError);
  expect(await waiting).toEqual(errata.encodeBytes(rs, [1]));
});

it("keeps the process alive for a call, and no longer", async () => {
  const source = `import { ReedSolomon } from "errata"; import { Pool } from "errata/parallel";
    new Pool();
    new Pool().encodeBytes(new ReedSolomon({ n: 255, k: 223 }), [1]).then(({ length }) => console.log(length));`;
  expect(await runModule(source)).toBe("33\n");
});
