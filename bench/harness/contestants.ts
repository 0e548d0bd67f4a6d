import {
  type Backend,
  type Codec,
  type PackedBCH,
  type ReedSolomon,
  type Symbols,
  codeFromJSON,
  decodeBytes,
  encodeBytes,
} from "errata";
import { decodeInteger } from "errata/standards";
import { measure, verifyEqual } from "./measure.js";
import { type Operation, type Workload, sampleSize } from "./workload.js";

export interface Contestant<Code extends Codec = ReedSolomon | PackedBCH> {
  name: string;
  /** The seconds that the whole workload takes, or nothing if the contestant cannot do it. */
  time(operation: Operation, workload: Workload<Code>): number | undefined;
}

const DEPTH = 256;

function timeFrames(code: Codec, data: Symbols): number {
  const frames = encodeBytes(code, data, { interleave: DEPTH });
  let decoded: Uint8Array = new Uint8Array();
  return measure({
    run: () => (decoded = decodeBytes(code, frames, { interleave: DEPTH }).data),
    reset: () => (decoded = new Uint8Array()),
    verify: () => {
      verifyEqual(code.backend, decoded, data);
    },
  });
}

/** Words of up to 53 bits are numbers, and longer ones bigints. */
function timeIntegers({ code, count, messages, received }: Workload<Codec>): number {
  const integers = (bits: Symbols, length: number): (number | bigint)[] =>
    Array.from({ length: count }, (_, i) =>
      (code.n > 53 ? BigInt : Number)(`0b${bits.subarray(i * length, (i + 1) * length).join("")}`),
    );
  const [words, expected] = [integers(received, code.n), integers(messages, code.k)];
  const out = expected.slice();
  return measure({
    run: () => {
      for (let i = 0; i < count; i++) out[i] = decodeInteger(code, words[i] as number).message;
    },
    reset: () => void out.fill(0),
    verify: () => {
      if (out.some((message, i) => message !== expected[i])) throw new Error("decodeInteger gave wrong output");
    },
  });
}

/** "default" is the code as it was constructed. `batch` is the most words that one call of `decodeMany` takes. */
export function errata(backend: Backend | "default", batch = Infinity): Contestant<Codec> {
  return {
    name: backend,
    time(operation, workload) {
      if (operation === "integers") return timeIntegers(workload);
      const code = backend === "default" ? workload.code : codeFromJSON(workload.code.toJSON(), { backend });
      const { n, k } = code;
      const count = backend === "js" ? sampleSize(workload) : workload.count;
      const messages = workload.messages.subarray(0, count * k);
      const codewords = workload.codewords.subarray(0, count * n);
      const received = workload.received.subarray(0, count * n);
      const erased = workload.erased?.subarray(0, count * n);
      const expected = operation === "encode" ? codewords : messages;
      const out = expected.slice();
      const words = Array.from({ length: operation === "calls" ? count : 0 }, (_, i) =>
        received.subarray(i * n, (i + 1) * n),
      );
      const size = Math.min(batch, count);
      const batches = Array.from({ length: Math.ceil(count / size) }, (_, i) => {
        const part = <T extends Symbols>(all: T, length: number): T =>
          all.subarray(i * size * length, (i + 1) * size * length) as T;
        return { part: part(received, n), options: { erased: erased && part(erased, n), out: part(out, k) } };
      });
      if (operation === "frames") return (timeFrames(code, messages) * workload.count) / count;
      const runs: Record<typeof operation, () => void> = {
        encode: () => void code.encodeMany(messages, { out }),
        decode: () => {
          for (const { part, options } of batches) {
            if (code.decodeMany(part, options).failures) throw new Error(`${backend} failed on a word`);
          }
        },
        calls: () => {
          for (let i = 0; i < count; i++) out.set(code.decode(words[i]).message, i * k);
        },
      };
      const seconds = measure({
        run: runs[operation],
        reset: () => void out.fill(0),
        verify: () => {
          verifyEqual(backend, out, expected);
        },
      });
      return (seconds * workload.count) / count;
    },
  };
}
