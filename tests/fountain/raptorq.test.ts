import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { GF, Matrix, RaptorQDecoder, RaptorQEncoder, raptorQBlocks } from "errata";
import * as peer from "raptorq/raptorq.js";
import { describe, expect, it, onTestFinished } from "vitest";
import { blockSizes, internalId, writeTerms } from "../../src/fountain/block/equations.js";
import { SIZES_TABLE } from "../../src/fountain/block/sizes-table.js";
import { full, root, thinned } from "../helpers/environment.js";
import { seeded } from "../helpers/random.js";
import { itRefuses, refuses } from "../helpers/refusals.js";
import { run } from "../helpers/run.js";
import { describeVectors, some } from "../helpers/vectors.js";
import { BACKENDS } from "../helpers/words.js";

const hex = (bytes) => Buffer.from(bytes).toString("hex");
const expectSame = (actual, expected) => expect(Buffer.compare(actual, expected)).toBe(0);

function noise(size) {
  let x = 1;
  return new Uint8Array(size).map(() => (x = Math.imul(x, 1664525) + 1013904223) >>> 24);
}

/** Passes packets on, and loses some, until the decoder has enough. */
function transfer(encoder, decoder, lossPercent, random = seeded()) {
  for (const packet of encoder.packets()) if (random.below(100) >= lossPercent && decoder.add(packet)) break;
  return decoder.data;
}

describeVectors("raptorq.json", ({ cases }) => {
  for (const backend of BACKENDS) {
    it.each(some(cases))(`${backend}: $size bytes, $symbolSize a symbol, $blocks blocks`, (vector) => {
      const { size, symbolSize, blocks, subBlocks, alignment } = vector;
      const [data, layout] = [noise(size), { size, symbolSize, blocks, subBlocks, alignment }];
      const encoder = new RaptorQEncoder(data, { ...layout, backend });
      const packets = raptorQBlocks(layout).flatMap(({ block, symbols }) =>
        [...Array(symbols + 5).keys(), symbols + 1e6].map((id) => encoder.packet(block, id)),
      );
      expect([hex(encoder.config), packets.length]).toEqual([vector.config, vector.packets]);
      if (vector.lastSix) expect(packets.slice(-6).map(hex)).toEqual(vector.lastSix);
      expect(createHash("sha256").update(Buffer.concat(packets)).digest("hex")).toBe(vector.sha256);
      expectSame(transfer(encoder, new RaptorQDecoder(encoder.config, { backend }), 30), data);
    });
  }
});

describe("npm's raptorq", () => {
  peer.initSync(readFileSync(join(root, "node_modules/raptorq/raptorq_bg.wasm")));

  it.each([10, 101, 1002])("exchanges repair packets with us at K = %i", (count) => {
    const data = noise(64 * count - 5);
    const ours = new RaptorQEncoder(data, { symbolSize: 64 });
    const packets = peer.Encoder.with_defaults(data, 64)
      .encode(count + 3)
      .slice(count);
    for (const backend of BACKENDS) {
      const decoder = new RaptorQDecoder(ours.config, { backend });
      expect(packets.some((packet) => decoder.add(packet))).toBe(true);
      expectSame(decoder.data, data);
    }
    const theirs = peer.Decoder.with_defaults(BigInt(data.length), 64);
    expectSame(packets.map((_, i) => theirs.decode(ours.packet(0, 5000 + i))).find(Boolean), data);
  });

  it("numbers repair packets from the padded size elsewhere, as the manual says", () => {
    const data = noise(64 * 13);
    const [packet] = peer.Encoder.with_defaults(data, 64).encode(1).slice(13);
    expect(hex(packet)).toBe(`00000012${hex(new RaptorQEncoder(data, { symbolSize: 64 }).packet(0, 13).subarray(4))}`);
  });
});

it("is whole at exactly the packet that gives plain elimination its full rank", () => {
  const random = seeded();
  let late = 0;
  for (const count of [1, 7, 10, 19, 40]) {
    // With the identity as the data, a symbol is its own row of the generator matrix.
    const identity = new Uint8Array(count * count).map((_, i) => Number(i % (count + 1) === 0));
    const encoder = new RaptorQEncoder(identity, { symbolSize: count });
    for (let round = 0; round < (full ? 2000 : 400); round++) {
      const [decoder, rows] = [new RaptorQDecoder(encoder.config), []];
      for (const id of random.places(count + 6, round % 2 ? 3 * count + 6 : 2 ** 24)) {
        rows.push(encoder.packet(0, id).subarray(4));
        const isWhole = rows.length >= count && new Matrix(GF(256), rows).rank() === count;
        if (decoder.add(encoder.packet(0, id)) !== isWhole) expect.fail(`K = ${count}, round ${round}`);
        if (isWhole) break;
      }
      late += Number(rows.length > count);
      expectSame(decoder.data, identity);
    }
  }
  expect(late).toBeGreaterThan(3);
});

it.runIf(full)("fails under 1% of the time with K packets, and under 0.01% with one more", () => {
  const [random, rounds] = [seeded(), 100_000];
  const encoders = [10, 10, 26, 48].map((count) => new RaptorQEncoder(noise(count), { symbolSize: 1 }));
  const extras = [0, 0, 0, 0, 0];
  for (let round = 0; round < rounds; round++) {
    const encoder = encoders[round % 4];
    const decoder = new RaptorQDecoder(encoder.config);
    extras[
      random.places(encoder.symbols + 4, 2 ** 24).findIndex((id) => decoder.add(encoder.packet(0, id))) +
        1 -
        encoder.symbols
    ]++;
  }
  expect(1 - extras[0] / rounds).toBeLessThan(0.01);
  expect(1 - (extras[0] + extras[1]) / rounds).toBeLessThan(0.0001);
});

it("gives the source symbols back from repair packets alone, at sizes from all over the RFC's table", () => {
  const counts = SIZES_TABLE.filter((_, i) => i % 5 === 0);
  for (const count of [...thinned(counts, 8).filter((size, i) => size < 3000 || (full && i % 25 === 0)), 56403]) {
    const data = noise(2 * count);
    const encoder = new RaptorQEncoder(data, { symbolSize: 2 });
    const decoder = new RaptorQDecoder(encoder.config);
    for (let id = count; !decoder.add(encoder.packet(0, id));) expect(++id).toBeLessThan(2 * count + 3);
    expectSame(decoder.data, data);
  }
});

it.each(BACKENDS)("carries objects of any layout, and alters neither them nor their packets: %s", (backend) => {
  const random = seeded();
  for (let round = 0; round < 60; round++) {
    const [alignment, units, size] = [1 + random.below(5), 1 + random.below(40), round && random.below(3000)];
    const blocks = 1 + random.below(Math.max(1, Math.min(5, Math.ceil(size / alignment / units))));
    const [data, options] = [
      noise(size),
      { symbolSize: alignment * units, alignment, blocks, subBlocks: 1 + random.below(units) },
    ];
    const encoder = new RaptorQEncoder(data, { ...options, backend });
    expectSame(data, noise(size));
    data.fill(0);
    const decoder = new RaptorQDecoder(encoder.config, { backend });
    for (const packet of encoder.packets()) {
      if (random.below(2)) continue;
      const [copy, isWhole] = [packet.slice(), decoder.add(packet)];
      if (Buffer.compare(copy, packet)) expect.fail("a packet was altered");
      packet.fill(0);
      if (isWhole) break;
    }
    expectSame(decoder.data, noise(size));
  }
});

it.each(BACKENDS)("takes a block that is wider than its workspace in strips: %s", (backend) => {
  const data = noise(65535 * 270);
  const encoder = new RaptorQEncoder(data, { symbolSize: 65535, backend });
  expectSame(transfer(encoder, new RaptorQDecoder(encoder.config, { backend }), 5), data);
});

it("sends the source packets, and then repair packets for each block in turn", () => {
  const packets = new RaptorQEncoder(noise(5), { symbolSize: 1, blocks: 2 }).packets();
  const names = Array.from({ length: 9 }, () => packets.next().value).map((packet) => `${packet[0]}:${packet[3]}`);
  expect(names.join(" ")).toBe("0:0 0:1 0:2 1:0 1:1 0:3 1:2 0:4 1:3");
});

it("sends and receives a block at a time", () => {
  const [data, layout] = [noise(10_001), { size: 10_001, symbolSize: 64, blocks: 4, subBlocks: 3 }];
  const [whole, copy] = [new RaptorQEncoder(data, layout), new Uint8Array(data.length)];
  const decoder = new RaptorQDecoder(whole.config, { onBlock: (bytes, { start }) => copy.set(bytes, start) });
  for (const { block, start, end, symbols } of raptorQBlocks(layout).reverse()) {
    const encoder = new RaptorQEncoder(data.subarray(start, end), { ...layout, block });
    expect([encoder.config, encoder.symbols, encoder.packet(block, 99)]).toEqual([
      whole.config,
      symbols,
      whole.packet(block, 99),
    ]);
    for (let id = 20; id < 23 + symbols; id++) decoder.add(encoder.packet(block, id));
    expectSame(copy.subarray(start), data.subarray(start));
  }
  expect([decoder.progress, decoder.data]).toEqual([1, undefined]);
});

describe("a decoder", () => {
  const data = noise(75);
  const encoder = new RaptorQEncoder(data, { symbolSize: 8 });
  const packetOf = (id, count) =>
    Buffer.concat(Array.from({ length: count }, (_, i) => encoder.packet(0, id + i).subarray(i && 4)));

  it("ignores a repeated packet, is not spoilt by a bad one, and stays whole", () => {
    const decoder = new RaptorQDecoder(encoder.config);
    for (let id = 5; id < 14; id++) {
      expect([decoder.add(encoder.packet(0, id)), decoder.add(encoder.packet(0, id)), decoder.data]).toEqual([
        false,
        false,
        undefined,
      ]);
      expect(decoder.progress).toBeCloseTo((id - 4) / 10);
      refuses(
        () => decoder.add(new Uint8Array(11)),
        RangeError,
        "packet must have 4 bytes and whole symbols of 8, got 11 bytes",
      );
      refuses(() => decoder.add(new Uint8Array(12).fill(1)), RangeError, "the block of packet must be");
      refuses(() => decoder.add(packetOf(9, 2)), RangeError, "the number of symbols in packet must be");
    }
    expect([14, 3, 99].map((id) => decoder.add(encoder.packet(0, id)))).toEqual([true, true, true]);
    expect([decoder.progress, decoder.data]).toEqual([1, data]);
  });

  it("takes several symbols in a packet, and a last one without its padding", () => {
    const decoder = new RaptorQDecoder(encoder.config);
    expect(() => decoder.add(packetOf(6, 4).subarray(0, -6))).toThrow(RangeError);
    expect([decoder.add(packetOf(6, 4).subarray(0, -5)), decoder.add(packetOf(50, 8))]).toEqual([false, true]);
    expect(decoder.data).toEqual(data);
  });

  it("refuses packets that were picked to make it slow, and goes on with others", () => {
    const [large, sizes, terms] = [noise(9000), blockSizes(9000), new Int32Array(33)];
    const sender = new RaptorQEncoder(large, { symbolSize: 1 });
    const decoder = new RaptorQDecoder(sender.config);
    const feed = () => {
      for (let id = 9000; id < 2 ** 24; id++)
        if (writeTerms(sizes, internalId(sizes, id), terms, 0) > 30 && decoder.add(sender.packet(0, id))) break;
    };
    expect(feed).toThrow("must leave at most 4096 symbols inactive");
    expectSame(transfer(sender, decoder, 20), large);
  });

  it("receives a block anew if onBlock throws", () => {
    const blocks = [];
    const onBlock = (bytes) => {
      if (blocks.push(bytes) === 1) throw new Error("the disk is full");
    };
    const decoder = new RaptorQDecoder(encoder.config, { onBlock });
    expect(() => decoder.add(packetOf(0, 10))).toThrow("the disk is full");
    expect([decoder.progress, decoder.add(packetOf(0, 10)), blocks]).toEqual([0, true, [data, data]]);
  });
});

describe("refusals", () => {
  // 900 GB, in 255 blocks of symbols of 65535 bytes.
  const huge = Buffer.from("d18c2e280000ffffff000101", "hex");
  const encoder = new RaptorQEncoder([1], { symbolSize: 4 });

  it("spends nothing on a huge object that maxSize allows, until packets come", () => {
    expect(new RaptorQDecoder(huge, { maxSize: 1e12, onBlock() {} })).toMatchObject({ size: 9e11, progress: 0 });
  });

  itRefuses([
    [() => new RaptorQDecoder(huge), RangeError, "from 0 to 1073741824, which is maxSize, got 900000000000"],
    [() => new RaptorQDecoder(huge, { maxSize: 1e12 }), RangeError, "without onBlock"],
    [() => new RaptorQDecoder(huge.subarray(1)), RangeError, "config must have 12 bytes, got 11"],
    [() => new RaptorQDecoder(new Uint8Array(12)), RangeError, "symbolSize must be an integer from 1 to 65535, got 0"],
    [() => new RaptorQDecoder(encoder.config, { onBlock: 1 }), TypeError, "onBlock must be a function"],
    [() => new RaptorQDecoder(encoder.config).add([]), RangeError, "got 0 bytes"],
    [
      () => new RaptorQEncoder([1], { symbolSize: 6, alignment: 4 }),
      RangeError,
      "alignment must divide the symbolSize of 6, got 4",
    ],
    [
      () => new RaptorQEncoder([1], { symbolSize: 8, subBlocks: 3 }),
      RangeError,
      "subBlocks must be an integer from 1 to 2",
    ],
    [
      () => new RaptorQEncoder(noise(56404), { symbolSize: 1, blocks: 1 }),
      RangeError,
      "blocks must be an integer from 2 to 255",
    ],
    [
      () => new RaptorQEncoder([1], { symbolSize: 1, size: 4, blocks: 2, block: 1 }),
      RangeError,
      "bytes must have 2 bytes for block 1, got 1",
    ],
    [() => new RaptorQEncoder([1], { symbolSize: 1, block: 0 }), TypeError, "size must be"],
    [() => encoder.packet(0, 2 ** 24), RangeError, "id must be an integer from 0 to 16777215"],
    [() => encoder.packet(1, 0), RangeError, "block must be"],
  ]);
});

it("carries a file over UDP in the example", async () => {
  const folder = mkdtempSync(join(tmpdir(), "errata-udp-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [input, output] = ["in", "out"].map((name) => join(folder, name));
  writeFileSync(input, noise(300_000));
  expect(await run(process.execPath, ["--import", "tsx", "examples/udp.ts", input, output, "0.4"])).toContain(
    "300000 bytes arrived whole",
  );
  expectSame(readFileSync(output), noise(300_000));
});
