// Keeps many distinct codes alive, uses them in a random order, and prints the process's peak memory.
// The arguments are the kind of code and their number.

import { deepStrictEqual, equal } from "node:assert";
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { argv, resourceUsage, stdout } from "node:process";
import {
  BCH,
  CRC,
  GF,
  LinearCode,
  Matrix,
  PackedBCH,
  ReedSolomon,
  Shards,
  codeFromJSON,
  evaluationCode,
  extend,
  packBits,
} from "errata";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

const generator = xoroshiro128plus(1);
const below = (bound) => uniformInt(generator, 0, bound - 1);
const symbols = (length, order) => Array.from({ length }, () => below(order));

/** These divide no 2^m − 1 with m up to 16, so each gives another primitive element, and so other tables. */
const COPRIME_EXPONENTS = [1, 19, 29];

function createCodec(backend) {
  const m = 8 + below(9);
  const field = GF(2 ** m);
  const t = 1 + below(12);
  switch (below(3)) {
    case 0: {
      const k = 1 + below(200);
      const other = GF(2 ** m, { primitiveElement: field.exp(COPRIME_EXPONENTS[below(COPRIME_EXPONENTS.length)]) });
      return new ReedSolomon({ n: k + 2 * t, k, field: other, firstRoot: below(256), backend });
    }
    case 1: {
      const code = new BCH({ n: field.order - 1, t: 1 + (t >> 1), firstRoot: below(100), backend });
      return code.shorten(code.k - 1 - below(100));
    }
    default:
      return new PackedBCH({
        m,
        t,
        dataBytes: 1 + below(2 * m ** 2 - 112),
        bitOrder: below(2) ? "msb" : "lsb",
        backend,
      });
  }
}

/** A word that one call encoded must be repaired by a call long after, when its tables have been dropped. */
function codec(backend) {
  const code = createCodec(backend);
  const message = symbols(code.k, code instanceof PackedBCH ? 256 : code.alphabet.order);
  const word = code.encode(message);
  const sent = word.slice(0, code.k);
  deepStrictEqual([...sent], message);
  const errors = Math.min(code.t, code.k);
  for (let i = 0; i < errors; i++) word[i] ^= 1;
  return {
    code,
    name: JSON.stringify(code),
    use() {
      const { message, positions } = code.decode(word);
      deepStrictEqual([message, positions.length], [sent, errors]);
    },
  };
}

/** A code that is decoded by table, or as a generalised Reed–Solomon code. */
function createOther() {
  const k = 8 + below(16);
  const rs = () => new ReedSolomon({ n: k + 4 + below(30), k, firstRoot: below(200) });
  const binary = () => {
    const rows = Array.from({ length: k }, (_, i) => [
      ...Array.from({ length: k }, (_, j) => Number(i === j)),
      ...symbols(14, 2),
    ]);
    return LinearCode.fromGenerator(new Matrix(GF(2), rows));
  };
  return [
    binary,
    () => packBits(binary()),
    () => new CRC({ width: 16, poly: 2 * below(2 ** 15) + 1 }).linearCode(8 * k),
    () => rs().dual(),
    () => extend(new ReedSolomon({ n: 8 * k + 4 + below(30), k: 8 * k + below(3) })),
    () => evaluationCode({ field: GF(64), k, points: [...new Set(symbols(99, 64))] }),
  ][below(6)]();
}

function other(backend) {
  const code = codeFromJSON(createOther().toJSON(), { backend });
  const message = symbols(code.k, 2).map((bit) => ("bitOrder" in code ? 0x80 * bit : bit));
  const word = code.encode(message);
  const errors = Math.min(code.t, 2);
  for (let i = 0; i < errors; i++) word[i] ^= 1;
  // These wait as text, so that the memory measured is that of the codes.
  const [sent, received] = [message, word].map((bytes) => Buffer.from(bytes).toString("hex"));
  return {
    code,
    name: createHash("md5").update(JSON.stringify(code)).digest("hex"),
    use: () => checkRepair(code, received, sent, errors),
  };
}

function checkRepair(code, received, sent, errors) {
  const { message, positions } = code.decode(Buffer.from(received, "hex"));
  deepStrictEqual([Buffer.from(message).toString("hex"), positions.length], [sent, errors]);
}

function crc(backend) {
  const width = 8 + below(75);
  const poly = BigInt.asUintN(width, BigInt(2 * below(2 ** 30) + 1));
  const code = new CRC({ width, poly, backend });
  const bytes = Uint8Array.from(symbols(20, 256));
  // Long division, a bit at a time.
  let expected =
    BigInt(`0x${Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("")}`) << BigInt(width);
  for (let bit = BigInt(8 * bytes.length + width); bit >= width; bit--) {
    if (expected >> bit) expected ^= (1n << bit) | (poly << (bit - BigInt(width)));
  }
  return { code, name: `${width} ${poly}`, use: () => equal(BigInt(code.checksum(bytes)), expected) };
}

function shards(backend, i) {
  const options = {
    data: 1 + ((i >> 1) % 100),
    parity: 1 + Math.floor(i / 200),
    matrix: i % 2 ? "cauchy" : "vandermonde",
  };
  const code = new Shards({ ...options, backend });
  return {
    code,
    name: JSON.stringify(options),
    use() {
      const data = code.split(symbols(2 * code.data, 256));
      const all = [...data, ...code.encode(data)];
      const lost = below(code.data);
      deepStrictEqual(code.reconstruct(all.with(lost, null))[lost], data[lost]);
    },
  };
}

const create = { codecs: codec, others: other, crcs: crc, shards }[argv[2]];
const distinct = new Map();
while (distinct.size < Number(argv[3])) {
  const backend = below(2) ? "wasm" : "js";
  const { code, name, use } = create(backend, distinct.size);
  equal(code.backend, backend);
  distinct.set(name, use);
}

const waiting = [...distinct.values(), ...distinct.values()];
let uses = 0;
for (; waiting.length; uses++) waiting.splice(below(waiting.length), 1)[0]();
stdout.write(JSON.stringify({ alive: distinct.size, uses, peakBytes: 1024 * resourceUsage().maxRSS }));
