import { deepStrictEqual } from "node:assert";
import { Writable } from "node:stream";
import { finished, pipeline } from "node:stream/promises";
import * as errata from "errata";
import { ccsds, linuxNand } from "errata/standards";
import { describe, expect, it } from "vitest";
import { lossOf, through } from "../helpers/long-data.js";
import { seeded } from "../helpers/random.js";
import { itRefuses } from "../helpers/refusals.js";
import { BACKENDS } from "../helpers/words.js";

const { LostDataError, PackedBCH, ReedSolomon, decodeBytes, decodeStream, encodeBytes, encodeStream } = errata;

/** The framing as it is specified, a word at a time with shortened codes. */
function slowEncode(code, data, depth) {
  const r = code.n - code.k;
  const out = [];
  for (let start = 0; start < data.length; start += depth * code.k) {
    const frame = [...data.subarray(start, start + depth * code.k)];
    const parities = Array.from({ length: depth }, (_, word) => {
      const message = frame.filter((_byte, j) => j % depth === word);
      return message.length
        ? [
            ...code
              .shorten(code.k - message.length)
              .encode(message)
              .slice(-r),
          ]
        : Array(r).fill(code.inverted ? 255 : 0);
    });
    for (let i = 0; i < depth * r; i++) frame.push(parities[frame.length % depth].shift());
    out.push(frame);
  }
  return Uint8Array.from(out.flat());
}

describe.each(BACKENDS)("on %s", (backend) => {
  describe.each([
    ["RS(11,7)", new ReedSolomon({ n: 11, k: 7, backend })],
    ["CCSDS", ccsds({ backend })],
    ["packed BCH", new PackedBCH({ m: 8, t: 3, dataBytes: 5, backend })],
    ["Linux NAND", linuxNand({ stepSize: 16, backend })],
  ])("%s", (_, code) => {
    it.each([1, 2, 5, 8, 13, 64])("is framed as specified at depth %i, and repairs a burst", (interleave) => {
      const random = seeded(interleave);
      const frame = interleave * code.k;
      for (const length of [0, 1, interleave + 1, frame - 1, frame, frame + 1, 2 * frame + 3]) {
        const data = random.symbols(length, 256);
        const encoded = encodeBytes(code, data, { interleave });
        deepStrictEqual(encoded, slowEncode(code, data, interleave));
        expect([
          errata.encodedLength(code, length, { interleave }),
          errata.decodedLength(code, encoded.length, { interleave }),
        ]).toEqual([encoded.length, length]);
        // The burst keeps clear of the last ECC byte, which may have unused bits.
        const burst = Math.min(length, interleave * code.t);
        const start = Math.max(0, Math.min(frame, length) - burst);
        const damaged = encoded.map((byte, i) => (i >= start && i < start + burst ? byte ^ 0x10 : byte));
        deepStrictEqual(decodeBytes(code, damaged, { interleave }), { data, corrections: burst });
      }
    });
  });

  const code = new ReedSolomon({ n: 255, k: 223, backend });
  const data = seeded().symbols(100000, 256);

  it.each([1, 3, 200, 5000])("fills erased bytes across pieces and in the last frame, at depth %i", (interleave) => {
    const encoded = encodeBytes(code, data, { interleave });
    const size = Math.min(32 * interleave, 8000);
    const ranges = [32640 - 9, encoded.length - size].map((start) => ({ start, end: start + size }));
    for (const { start, end } of ranges) encoded.fill(0, start, end);
    const offsets = Array.from({ length: size }, (_, i) => ranges[1].end - 1 - i);
    deepStrictEqual(
      decodeBytes(code, encoded, { interleave, erasures: [...offsets, ranges[0], ranges[0].start] }).data,
      data,
    );
  });

  it("names what is lost and saves the rest", () => {
    const encoded = encodeBytes(code, data, { interleave: 4 });
    for (let i = 0; i < 20; i++) encoded[1020 + 4 * i + 1] ^= 1;
    encoded.set(seeded(2).symbols(2040, 256), 3060);
    encoded.set(seeded(3).symbols(200, 256), encoded.length - 200);
    encoded[0] ^= 1;
    encoded[1022] ^= 1;
    const error = lossOf(() => decodeBytes(code, encoded, { interleave: 4 }));
    expect(error).toBeInstanceOf(errata.UncorrectableError);
    expect(error.lost).toEqual([
      { start: 893, end: 1782 },
      { start: 2676, end: 4460 },
      { start: 99904, end: 100000 },
    ]);
    expect(error.message).toContain("893 to 1781, 2676 to 4459, 99904 to 99999");
    deepStrictEqual(
      error.data.subarray(0, 2676),
      data.slice(0, 2676).map((byte, i) => (i > 892 && i < 972 && i % 4 === 1 ? byte ^ 1 : byte)),
    );
    deepStrictEqual(error.data.subarray(4460, 99904), data.subarray(4460, 99904));
  });

  it("fails a last word whose only near codeword uses the omitted symbols", () => {
    const word = code.encode(new Uint8Array(223).fill(5, 0, 1).fill(1, -3)).slice(-35);
    word[0] ^= 2;
    const error = lossOf(() => decodeBytes(code, word));
    expect([error.lost, [...error.data]]).toEqual([[{ start: 0, end: 3 }], [3, 1, 1]]);
  });

  it("cannot see a frame of zeros, or a cut at a frame's end", () => {
    const decoded = decodeBytes(code, encodeBytes(code, data).fill(0, 0, 255).subarray(0, 510));
    deepStrictEqual(decoded, { data: data.slice(0, 446).fill(0, 0, 223), corrections: 0 });
  });
});

describe("streams", () => {
  const code = new ReedSolomon({ n: 20, k: 12 });
  const options = { interleave: 3 };
  const data = seeded().symbols(1000, 256);
  const encoded = encodeBytes(code, data, options);
  const random = seeded();

  it.each([1, 35, 36, 60, 5000, 0])("give the same bytes in chunks of %i, or of any size", async (size) => {
    const nextSize = () => size || random.below(150);
    deepStrictEqual(await through(encodeStream(code, options), data, nextSize), encoded);
    let corrections = 0;
    const damaged = encoded.map((byte, i) => ((i >= 590 && i < 620) || i === 1670 ? ~byte : byte));
    const stream = decodeStream(code, {
      ...options,
      erasures: [{ start: 590, end: 620 }],
      onCorrections: (count) => (corrections += count),
    });
    deepStrictEqual([await through(stream, damaged, nextSize), corrections], [data, 31]);
  });

  it("give nothing for nothing", async () => {
    for (const create of [encodeStream, decodeStream])
      expect((await through(create(code), new Uint8Array(0), () => 1)).length).toBe(0);
  });

  it("deliver what came before a loss, or carry on if asked", async () => {
    const damaged = encoded.map((byte, i) => (i >= 600 && i < 650 ? byte ^ i ^ 1 : byte));
    const chunks = [0, 250, 500, 750].map((at) => damaged.subarray(at, at + 250));
    const delivered = [];
    const error = await ReadableStream.from(chunks)
      .pipeThrough(decodeStream(code, options))
      .pipeTo(new WritableStream({ write: (chunk) => void delivered.push(...chunk) }))
      .catch((reason) => reason);
    expect([error.constructor, error.lost, error.offset]).toEqual([
      LostDataError,
      [{ start: 360, end: 396 }],
      delivered.length,
    ]);
    expect([...delivered, ...error.data].slice(0, 360)).toEqual([...data.subarray(0, 360)]);

    const lost = [];
    const saved = await through(
      decodeStream(code, { ...options, onLoss: (range) => lost.push(range) }),
      damaged,
      () => 70,
    );
    deepStrictEqual([lost, saved.subarray(396)], [error.lost, data.subarray(396)]);
  });

  it("take an ArrayBuffer or a DataView as a chunk, and refuse a detached one", async () => {
    const shared = new SharedArrayBuffer(100);
    new Uint8Array(shared).set(data.subarray(300, 400));
    const chunks = [data.slice(0, 100).buffer, new DataView(data.buffer, 100, 200), shared, data.subarray(400)];
    const run = (some) =>
      new Response(ReadableStream.from(some).pipeThrough(encodeStream(code, options))).arrayBuffer();
    deepStrictEqual(new Uint8Array(await run(chunks)), encoded);
    const gone = new ArrayBuffer(4);
    structuredClone(gone, { transfer: [gone] });
    await expect(run([gone])).rejects.toThrow("chunk must be memory that is not detached");
  });

  it("ask for erasures as the data arrives", async () => {
    const damaged = encoded.map((byte, i) => (i >= 600 && i < 624 ? ~byte : byte));
    const asked = [];
    const erasuresIn = (range) => (asked.push(range), [{ start: 610, end: 624 }, 99999]);
    const stream = decodeStream(code, { ...options, erasures: [{ start: 600, end: 610 }], erasuresIn });
    deepStrictEqual(await through(stream, damaged, () => 1000), data);
    expect(asked).toEqual([
      { start: 0, end: 960 },
      { start: 960, end: 1620 },
      { start: 1620, end: 1672 },
    ]);
  });

  it("have written up to the error's offset under a pipeline that does not end a slow sink", async () => {
    const damaged = encoded.map((byte, i) => (i >= 900 && i < 950 ? byte ^ i ^ 1 : byte));
    let written = 0;
    const sink = new Writable({ write: (chunk, _, done) => setTimeout(() => done(void (written += chunk.length)), 2) });
    const chunks = Array.from({ length: 28 }, (_, i) => damaged.subarray(60 * i, 60 * i + 60));
    const error = await pipeline(chunks, decodeStream(code, options), sink, { end: false }).catch((reason) => reason);
    await finished(sink.end());
    expect([error.offset, written]).toEqual([540, 540]);
  });

  it("stop taking input while nobody reads, and let a source reuse its buffer", async () => {
    let pulls = 0;
    const source = new ReadableStream({
      pull: (controller) => (++pulls > 1000 ? controller.close() : controller.enqueue(data)),
    });
    const reader = source.pipeThrough(encodeStream(code)).getReader();
    await reader.read();
    await new Promise((resolve) => setTimeout(resolve, 20));
    expect(pulls).toBeLessThan(6);
    await reader.cancel();

    const stream = encodeStream(code);
    const output = new Response(stream.readable).arrayBuffer();
    const [writer, buffer] = [stream.writable.getWriter(), new Uint8Array(5)];
    for (let at = 0; at < 30; at += 5) await writer.write((buffer.set(data.subarray(at, at + 5)), buffer));
    await writer.close();
    deepStrictEqual(new Uint8Array(await output), encodeBytes(code, data.subarray(0, 30)));
  });

  it("refuse a cut inside the parity, and erasures past the end", async () => {
    await expect(through(decodeStream(code, options), encoded.subarray(0, 70), () => 9)).rejects.toThrow("cut short");
    await expect(through(decodeStream(code, { ...options, erasures: [5000] }), encoded, () => 900)).rejects.toThrow(
      "got offset 5000",
    );
  });
});

describe("refusals", () => {
  const code = new ReedSolomon({ n: 20, k: 12 });
  itRefuses([
    [() => encodeBytes(new ReedSolomon({ n: 544, k: 514 }), []), RangeError, "got one over GF(1024)"],
    [() => encodeBytes(new errata.BCH({ n: 15, k: 7 }), []), RangeError, "use a PackedBCH"],
    [() => encodeBytes(errata.hammingCode(3), []), TypeError, "code must be a Reed–Solomon code"],
    [() => encodeBytes(code, "text"), TypeError, "bytes must be"],
    [() => encodeBytes(code, [1], { interleave: 0 }), RangeError, "interleave must be"],
    [() => encodeStream(code, { depth: 2 }), TypeError, 'no option "depth"'],
    [() => decodeBytes(code, new Uint8Array(28)), RangeError, "more than its 8 parity bytes, got one of 8"],
    [
      () => decodeBytes(code, new Uint8Array(20), { erasures: [20] }),
      RangeError,
      "erasures[0] must be an integer from 0 to 19",
    ],
    [
      () => decodeBytes(code, new Uint8Array(20), { erasures: [{ start: 5, end: 4 }] }),
      RangeError,
      "erasures[0].end must be",
    ],
    [() => decodeBytes(code, new Uint8Array(20), { erasures: [[5, 9]] }), TypeError, "such as { start, end }"],
  ]);
});
