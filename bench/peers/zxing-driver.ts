// Times @zxing/library or reedsolomon, two ports of one Java codec. It is called like the drivers in C.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { measure, verifyEqual } from "../harness/measure.js";

interface Port {
  PDF417DecoderErrorCorrection: new () => { decode(word: Int32Array, parity: number, erasures: Int32Array): void };
  GenericGF: new (modulus: number, order: number, firstRoot: number) => object;
  ReedSolomonEncoder: new (field: object) => { encode(word: Int32Array, parity: number): void };
  ReedSolomonDecoder: new (field: object) => { decode(word: Int32Array, parity: number): void };
}

const [inputFile, expectedFile, name, operation, ...numbers] = process.argv.slice(3);
const [modulus, order, firstRoot, n, k] = numbers.map(Number);
const [input, expected] = [inputFile, expectedFile].map(
  (file) => new Int32Array(new Uint8Array(readFileSync(file)).buffer),
);

const port = createRequire(import.meta.url)(name) as Port;

function codecOf(): (word: Int32Array) => void {
  if (order === 929) {
    const [decoder, erasures] = [new port.PDF417DecoderErrorCorrection(), new Int32Array(0)];
    return (word) => {
      decoder.decode(word, n - k, erasures);
    };
  }
  const field = new port.GenericGF(modulus, order, firstRoot);
  const [encoder, decoder] = [new port.ReedSolomonEncoder(field), new port.ReedSolomonDecoder(field)];
  return (word) => {
    if (operation === "encode") encoder.encode(word, n - k);
    else decoder.decode(word, n - k);
  };
}

const codec = codecOf();
const all = new Int32Array(input.length);
const words = Array.from({ length: all.length / n }, (_, i) => all.subarray(i * n, (i + 1) * n));
const seconds = measure({
  run: () => {
    for (const word of words) codec(word);
  },
  reset: () => {
    all.set(input);
  },
  verify: () => {
    verifyEqual(name, all, expected);
  },
});
process.stdout.write(`${seconds}\n`);
