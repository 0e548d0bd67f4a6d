import * as errata from "errata";
import { ccsds, decodeCIRC, crc, qrFormat } from "errata/standards";
import fc from "fast-check";
import { describe, expect } from "vitest";
import { seeded } from "../helpers/random.js";
import { BACKENDS } from "../helpers/words.js";
import { fuzz, isRefusal, oddValue, unlessRefused } from "./fuzz.js";
import { bufferOf, gone, input, place, placement, snapshot, source } from "./memory.js";
import { coded } from "../helpers/refusals.js";

const { BCH, GF, LostDataError, PackedBCH, ReedSolomon, Shards, UncorrectableError } = errata;

/** Equality of large arrays, which `toEqual` is slow at. */
const hex = (array) => Buffer.from(new Uint8Array(array.buffer, array.byteOffset, array.byteLength)).toString("hex");

/** Mostly a few, and sometimes enough to cross from one piece of a batch to the next. */
const size = (few, many) => fc.oneof({ weight: 9, arbitrary: fc.nat(few) }, fc.integer({ min: many, max: many + few }));

/** Changes about one symbol in `every`, and flags about half of those. */
function spoil(symbols, every, random) {
  const [words, flags] = [symbols.slice(), new Uint8Array(symbols.length)];
  for (let at = random.below(every); at < words.length; at += 1 + random.below(2 * every)) {
    words[at] ^= 1;
    flags[at] = random.below(2);
  }
  return { words, flags };
}

/** Runs a call on inputs, whose memory has to stay as it is. */
async function sparing(inputs, call) {
  const before = inputs.map(snapshot);
  const result = await call(...inputs);
  expect(inputs.map(snapshot)).toEqual(before);
  return result;
}

async function throughStream(stream, chunks) {
  const readable = new ReadableStream({
    start(controller) {
      for (const chunk of chunks) controller.enqueue(chunk);
      controller.close();
    },
  });
  const parts = [];
  for await (const part of readable.pipeThrough(stream)) parts.push(part);
  return Buffer.concat(parts);
}

describe.each(BACKENDS)("on %s", (backend) => {
  const byteCodes = [
    new ReedSolomon({ n: 255, k: 223, backend }),
    new ReedSolomon({ n: 5, k: 1, backend }),
    ccsds({ virtualFill: 200, backend }),
    new PackedBCH({ m: 8, t: 3, dataBytes: 9, backend }),
    new PackedBCH({ m: 13, t: 4, dataBytes: 61, inverted: true, bitOrder: "lsb", backend }),
  ];
  const bch = new BCH({ n: 31, k: 16, backend });
  const anyCode = fc.constantFrom(
    ...byteCodes.map((code) => [code, 256]),
    [new ReedSolomon({ n: 15, k: 9, field: GF(16), backend }), 16],
    [new ReedSolomon({ n: 41, k: 35, field: GF(1024), backend }), 1024],
    [errata.puncture(new ReedSolomon({ n: 20, k: 12, backend }), [0, 19]), 256],
    [bch, 2],
    [errata.withEncoding(bch, { encoding: "parityFirst" }), 2],
    [qrFormat({ backend }), 2],
  );

  fuzz(
    "batches give the same in any memory",
    40,
    [anyCode, size(1500, 66000), fc.nat(), source, source, placement],
    async ([code, order], length, seed, from, flagsFrom, to) => {
      const random = seeded(seed);
      const messages = random.symbols(Math.ceil(length / code.n) * code.k, order);
      const codewords = code.encodeMany(messages);
      const out = place(
        codewords.map(() => 1),
        to,
      );
      await sparing([input(messages, from)], (given) => code.encodeMany(given, { out }));
      expect(snapshot(out)).toBe(snapshot(place(codewords, to)));
      expect(hex(code.decodeMany(out).messages)).toBe(hex(messages));

      const { words, flags } = spoil(codewords, Math.ceil(code.n / code.t), random);
      const plain = code.decodeMany(words, { erased: flags });
      const into = place(
        messages.map(() => 1),
        to,
      );
      const result = await sparing([input(words, from), input(flags, flagsFrom)], (given, erased) =>
        code.decodeMany(given, { erased, out: into }),
      );
      expect(snapshot(into)).toBe(snapshot(place(plain.messages, to)));
      expect([hex(result.corrections), result.failures]).toEqual([hex(plain.corrections), plain.failures]);
    },
  );

  const shards = new Shards({ data: 1, parity: 1, backend });
  const small = byteCodes[1];
  /** Calls that fill an array from another: the lengths of the two, and the call. */
  const fillers = fc.constantFrom(
    [2, 10, (given, out) => small.encodeMany(given, { out })],
    [15, 3, (given, out) => small.decodeMany(given, { out }).messages],
    [15, 3, (erased, out) => small.decodeMany(new Uint8Array(15).fill(9), { erased, out }).messages],
    [6, 6, (given, out) => shards.encode([given], { out: out && [out] })[0]],
  );
  const relation = fc.constantFrom("plain", "resizable", "shared", "aliased", "apart");

  fuzz(
    "an out is refused exactly where it overlaps an input",
    100,
    [fillers, relation, fc.nat(20), fc.nat(20)],
    ([inputs, outputs, call], relation, from, to) => {
      const buffer = bufferOf(["aliased", "apart"].includes(relation) ? "shared" : relation, 40);
      const other =
        relation === "aliased" ? structuredClone(buffer) : relation === "apart" ? bufferOf("shared", 40) : buffer;
      new Uint8Array(buffer).set(seeded(from).symbols(40, 256));
      const [given, out] = [new Uint8Array(buffer, from, inputs), new Uint8Array(other, to, outputs)];
      const [before, copy] = [snapshot(given), given.slice()];
      if (relation !== "apart" && from < to + outputs && to < from + inputs) {
        expect(() => call(given, out)).toThrow(/^out\S* must not overlap/);
        expect(snapshot(given)).toBe(before);
      } else {
        expect([hex(call(given, out)), hex(given)]).toEqual([hex(call(copy)), hex(copy)]);
      }
    },
  );

  const framing = [fc.constantFrom(...byteCodes), fc.constantFrom(1, 1, 2, 7, 64), size(700, 33000), fc.nat(), source];
  fuzz(
    "long data gives the same in any memory, whole or in chunks",
    20,
    framing,
    async (code, interleave, length, seed, from) => {
      const random = seeded(seed);
      const cut = (bytes) => {
        const ends = [
          0,
          ...random.places(Math.min(4, bytes.length), bytes.length || 1).sort((a, b) => a - b),
          bytes.length,
        ];
        return ends.slice(1).map((end, i) => input(bytes.subarray(ends[i], end), from));
      };
      const data = random.symbols(length, 256);
      const encoded = errata.encodeBytes(code, data, { interleave });
      expect(hex(errata.decodeBytes(code, encoded, { interleave }).data)).toBe(hex(data));
      expect(hex(await sparing([input(data, from)], (given) => errata.encodeBytes(code, given, { interleave })))).toBe(
        hex(encoded),
      );
      expect(
        hex(await sparing(cut(data), (...chunks) => throughStream(errata.encodeStream(code, { interleave }), chunks))),
      ).toBe(hex(encoded));

      const { words, flags } = spoil(encoded, Math.ceil((2 * code.n) / code.t), random);
      const erasures = [...flags.keys()].filter((at) => flags[at]).reverse();
      const salvage = (bytes) => {
        try {
          return hex(errata.decodeBytes(code, bytes, { interleave, erasures }).data);
        } catch (error) {
          if (error instanceof LostDataError) return hex(error.data);
          throw error;
        }
      };
      const plain = salvage(words);
      expect(await sparing([input(words, from)], salvage)).toBe(plain);
      const stream = errata.decodeStream(code, { interleave, erasures, onLoss: () => undefined });
      expect(hex(await sparing(cut(words), (...chunks) => throughStream(stream, chunks)))).toBe(plain);
    },
  );

  const shape = fc.record({
    data: fc.integer({ min: 1, max: 6 }),
    parity: fc.integer({ min: 3, max: 6 }),
    matrix: fc.constantFrom("vandermonde", "cauchy"),
  });
  fuzz(
    "shards come back from any memory",
    20,
    [shape, size(200, 24000), fc.nat(), source, placement],
    async (shape, length, seed, from, to) => {
      const random = seeded(seed);
      const codec = new Shards({ ...shape, backend });
      const bytes = random.symbols(length + 1, 256);
      const parts = await sparing([input(bytes, from)], (given) => codec.split(given));
      const all = [...parts, ...codec.encode(parts)];
      const out = all.slice(shape.data).map((shard) =>
        place(
          shard.map(() => 1),
          to,
        ),
      );
      await sparing(
        parts.map((part) => input(part, from)),
        (...given) => codec.encode(given, { out }),
      );
      expect(out.map(snapshot)).toEqual(all.slice(shape.data).map((shard) => snapshot(place(shard, to))));

      const [lost, wrong] = random.places(2, all.length);
      await sparing(
        all.map((shard) => input(shard, from)),
        (...given) => {
          const left = given.with(lost, null);
          expect(codec.verify(given)).toBe(true);
          expect(codec.reconstruct(left).map(hex)).toEqual(all.map(hex));
          expect(hex(codec.join(left, bytes.length))).toBe(hex(bytes));
          const repaired = codec.repair(
            left.with(
              wrong,
              input(
                all[wrong].map((byte) => ~byte),
                from,
              ),
            ),
          );
          expect([repaired.corrupt, repaired.shards.map(hex)]).toEqual([[wrong], all.map(hex)]);
        },
      );
    },
  );

  const crcs = ["CRC-5/USB", "CRC-16/XMODEM", "CRC-32", "CRC-64/XZ", "CRC-82/DARC"].map((name) =>
    crc(name, { backend }),
  );
  fuzz(
    "a CRC is the same from any memory, whole or in parts",
    30,
    [fc.constantFrom(...crcs), size(1200, 65000), fc.nat(), source],
    async (codec, length, seed, from) => {
      const bytes = seeded(seed).symbols(length, 256);
      const at = seed % (length + 1);
      const inputs = [bytes, bytes.subarray(0, at), bytes.subarray(at)].map((part) => input(part, from));
      const sums = await sparing(inputs, (whole, head, tail) => [
        codec.checksum(whole),
        codec.start().update(head).update(tail).digest(),
      ]);
      expect(sums).toEqual([codec.checksum(bytes), codec.checksum(bytes)]);
    },
  );

  const none = new Uint8Array(0);
  /** Every place where a batch call takes an array, by its name. */
  const slots = fc.constantFrom(
    ["messages", (array) => small.encodeMany(array)],
    ["out", (out) => small.encodeMany(none, { out })],
    ["words", (array) => small.decodeMany(array)],
    ["erased", (erased) => small.decodeMany(none, { erased })],
    ["out", (out) => small.decodeMany(none, { out })],
    ["bytes", (array) => errata.encodeBytes(small, array, { interleave: 2 })],
    ["encoded", (array) => errata.decodeBytes(small, array)],
    ["erasures", (erasures) => errata.decodeBytes(small, new Uint8Array(10), { erasures })],
    ["bytes", (array) => shards.split(array)],
    ["dataShards[0]", (array) => shards.encode([array])],
    ["out[0]", (array) => shards.encode([none], { out: [array] })],
    ["allShards[1]", (array) => shards.repair([null, array])],
    ["allShards[0]", (array) => shards.join([array], 0)],
    ["out[0]", (array) => shards.reconstruct([null, none], { out: [array] })],
    ["matrix[0]", (array) => new errata.Shards({ data: 1, parity: 1, matrix: [array] })],
    ["packets[0]", (array) => errata.encodePackets(shards, [array])],
    ["packets[0]", (array) => errata.reconstructPackets(shards, [array], [null])],
    ["parity[0]", (array) => errata.reconstructPackets(shards, [null], [array])],
    ["bytes", (array) => crcs[2].checksum(array)],
    ["bytes", (array) => crcs[2].start().update(array)],
    ["frames", (array) => decodeCIRC(array, { delays: false, backend })],
  );

  fuzz(
    "memory that has gone is refused by name",
    40,
    [slots, fc.constantFrom("detached", "shrunk")],
    async ([name, call], how) => {
      const array = gone(new Uint8Array(10), how);
      expect(() => call(array)).toThrow(
        coded("WRONG_TYPE", new TypeError(`${name} must be an array that is not detached, got a Uint8Array`)),
      );
      await expect(throughStream(errata.encodeStream(small), [array])).rejects.toThrow("chunk must be an array that");
    },
  );

  const views = [
    new DataView(new ArrayBuffer(5)),
    new ArrayBuffer(5),
    new BigInt64Array(5),
    Int8Array.of(-1),
    Float32Array.of(0.5),
  ];
  const anything = fc.oneof(oddValue, fc.array(oddValue, { maxLength: 5 }), fc.constantFrom(...views));
  fuzz("any other value is taken, or refused in our words", 150, [slots, anything], ([, call], value) => {
    unlessRefused(
      () => call(value),
      (error) => isRefusal(error) || error instanceof UncorrectableError,
    );
    expect([...small.decode([7, ...small.encode([3]).subarray(1)]).message]).toEqual([3]);
  });
});
