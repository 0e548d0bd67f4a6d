// Soft decoding of block codes, with libfec as a clock.

import {
  BCH,
  type LinearCode,
  ReedSolomon,
  SoftDecoder,
  type SoftMethod,
  awgn,
  extend,
  hammingCode,
  productCode,
} from "errata";
import { inTurns, measure, verifyEqual } from "../harness/measure.js";
import { type Ratio, figure, startTable } from "../harness/report.js";
import { createWorkload } from "../harness/workload.js";
import { libfec } from "../peers/native.js";
import { ifPresent } from "./codecs.js";

const WORDS = 1024;
const MAX_RATIOS = 2 ** 21;

const rs = (): LinearCode => new ReedSolomon({ n: 255, k: 239 });
const square = (code: LinearCode): LinearCode => productCode(code, code);

/** Some have a floor and a goal. */
const ROWS: [name: string, create: () => LinearCode, method: SoftMethod, ebN0: number, targets?: number[]][] = [
  ["OSD of order 2, BCH(128,64)", () => extend(new BCH({ n: 127, k: 64 })), { method: "osd" }, 2.22, [1, 2.5]],
  ["Chase with 4 flips, RS(255,239)", rs, { method: "chase" }, 6, [0.2, 3]],
  ["GMD, RS(255,239)", rs, { method: "gmd" }, 6],
  ["Turbo, Hamming (32,26)²", () => square(extend(hammingCode(5))), { method: "turbo" }, 2.5],
];

/** Each call gives the seconds for a word, on Wasm and in JavaScript. Both must give the same messages. */
function decodings(code: LinearCode, method: SoftMethod, ebN0: number): (() => number)[] {
  const m = code.alphabet.degree;
  const words = Math.min(WORDS, Math.floor(MAX_RATIOS / (m * code.n)));
  const { codewords } = createWorkload(code, words, {});
  const bits = new Uint8Array(m * codewords.length).map(
    (_, i) => (codewords[Math.floor(i / m)] >> (m - 1 - (i % m))) & 1,
  );
  const llrs = awgn({ ebN0, rate: code.rate }).transmit(bits, { seed: 1 });
  const decoders = (["wasm", "js"] as const).map((backend) => new SoftDecoder(code, { ...method, backend }));
  const expected = decoders[1].decodeMany(llrs).messages;
  const out = expected.slice();
  const trialOf = (soft: SoftDecoder): Parameters<typeof measure>[0] => ({
    run: () => void soft.decodeMany(llrs, { out }),
    reset: () => void out.fill(0),
    verify: () => {
      verifyEqual(method.method, out, expected);
    },
  });
  return decoders.map((soft) => () => measure(trialOf(soft)) / words);
}

export function benchSoft(wanted: (work: string) => boolean): Ratio[] {
  const chosen = ROWS.filter(([name]) => wanted(`Soft: ${name}`));
  if (!chosen.length) return [];
  const peer = ifPresent("libfec", libfec).at(0);
  const damaged = createWorkload(new ReedSolomon({ n: 255, k: 223 }), WORDS, { errors: 16 });
  const clock = (): number | undefined => {
    const seconds = peer?.time("decode", damaged);
    return seconds && seconds / WORDS;
  };
  const printRow = startTable("µs a word", ["Soft", "Eb/N0", "Wasm", "JS", "libfec, 16 errors"], 32);
  return chosen.flatMap(([name, create, method, ebN0, targets]): Ratio[] => {
    const times = inTurns([...decodings(create(), method, ebN0), clock]);
    printRow([name, String(ebN0), ...times.map((time) => (time ? figure(1e6 * time) : ""))]);
    if (!targets) return [];
    const [[floor, goal], ratio] = [targets, times[0] && times[2] && times[2] / times[0]];
    return [{ work: `${name} at ${ebN0} dB`, peer: "libfec's word", ratio, floor, goal }];
  });
}
