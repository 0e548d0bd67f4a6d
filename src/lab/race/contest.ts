import { GenericGF, ReedSolomonDecoder } from "@zxing/library";
import { type Backend, ReedSolomon } from "errata";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

export interface Lap {
  name: string;
  /** The throughput in message bytes, in the median round. */
  megabytesPerSecond: number;
}

const [N, K] = [255, 223];
const WORDS = 2000;
const MILLISECONDS = 600;

type Decode = (words: Uint8Array, out: Uint8Array) => void;

function errata(backend: Backend): Decode {
  const code = new ReedSolomon({ n: N, k: K, firstRoot: 0, backend });
  return (words, out) => void code.decodeMany(words, { out });
}

function zxing(): Decode {
  const decoder = new ReedSolomonDecoder(GenericGF.QR_CODE_FIELD_256);
  const word = new Int32Array(N);
  return (words, out) => {
    for (let i = 0; i < WORDS; i++) {
      word.set(words.subarray(i * N, (i + 1) * N));
      decoder.decode(word, N - K);
      out.set(word.subarray(0, K), i * K);
    }
  };
}

/**
 * Times each decoder on the same distinct words of RS(255,223), with `errors` errors in each. Every answer is checked.
 */
export function* race(errors: number): Generator<Lap> {
  const random = xoroshiro128plus(1);
  const code = new ReedSolomon({ n: N, k: K, firstRoot: 0 });
  const messages = new Uint8Array(WORDS * K).map(() => uniformInt(random, 0, 255));
  const words = code.encodeMany<Uint8Array>(messages);
  for (let at = 0; at < words.length; at += N) {
    const places = new Set<number>();
    while (places.size < errors) places.add(uniformInt(random, 0, N - 1));
    for (const place of places) words[at + place] ^= uniformInt(random, 1, 255);
  }

  const contestants: [string, Decode][] = [
    ["Errata, JavaScript", errata("js")],
    ["@zxing/library", zxing()],
  ];
  if (code.backend === "wasm") contestants.unshift(["Errata, Wasm", errata("wasm")]);
  const answers: Uint8Array[] = [];
  for (const [name, decode] of contestants) {
    const rounds: number[] = [];
    for (const end = performance.now() + MILLISECONDS; rounds.length < 3 || performance.now() < end;) {
      // A browser's clock is coarse, so a round lasts at least 10 ms.
      let calls = 0;
      const start = performance.now();
      do decode(words, (answers[calls++] ??= new Uint8Array(messages.length)));
      while (performance.now() - start < 10);
      rounds.push((performance.now() - start) / calls);
      for (const answer of answers.slice(0, calls)) {
        if (messages.some((byte, i) => byte !== answer[i])) throw new Error(`${name} gave a wrong answer`);
        answer.fill(0);
      }
    }
    yield { name, megabytesPerSecond: messages.length / 1000 / rounds.sort((a, b) => a - b)[rounds.length >> 1] };
  }
}
