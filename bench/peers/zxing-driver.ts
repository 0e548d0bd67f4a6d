// Times @zxing/library or reedsolomon, two ports of one Java codec. It is called like the drivers in C.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { measure, verifyEqual } from "../harness/measure.js";

interface Port {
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
const field = new port.GenericGF(modulus, order, firstRoot);
const encoder = new port.ReedSolomonEncoder(field);
const decoder = new port.ReedSolomonDecoder(field);

const all = new Int32Array(input.length);
const words = Array.from({ length: all.length / n }, (_, i) => all.subarray(i * n, (i + 1) * n));
const seconds = measure({
  run: () => {
    if (operation === "encode") for (const word of words) encoder.encode(word, n - k);
    else for (const word of words) decoder.decode(word, n - k);
  },
  reset: () => {
    all.set(input);
  },
  verify: () => {
    verifyEqual(name, all, expected);
  },
});
process.stdout.write(`${seconds}\n`);
