// Long data.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { ReedSolomon, decodeBytes, encodeBytes, identify } from "errata";
import { ccsds } from "errata/standards";
import { measure, verifyEqual } from "../harness/measure.js";
import { type Race, startRaces } from "../harness/race.js";
import { type Ratio, figure } from "../harness/report.js";
import { createWorkload, randomBytes } from "../harness/workload.js";

const MIB = 2 ** 20;
const RS = new ReedSolomon({ n: 255, k: 223 });

/** The same damaged words, as frames and as a batch. Both calls allocate their result. */
function framingRatio(work: string, race: Race, interleave: number): Ratio {
  const { n, k } = RS;
  const { messages, received, bytes } = createWorkload(RS, 12800, { errors: 8 });
  const framed = (words: ArrayLike<number>, size: number): Uint8Array =>
    new Uint8Array(words.length).map((_, i) => {
      const j = i % (interleave * size);
      return words[i - j + (j % interleave) * size + Math.floor(j / interleave)];
    });
  const [frames, data] = [framed(received, n), framed(messages, k)];
  const timed = (decode: () => ArrayBufferView, expected: ArrayBufferView) => (): number => {
    let result: ArrayBufferView = new Uint8Array();
    return measure({
      run: () => (result = decode()),
      verify: () => {
        verifyEqual(work, result, expected);
      },
    });
  };
  verifyEqual("encodeBytes", decodeBytes(RS, encodeBytes(RS, data, { interleave }), { interleave }).data, data);
  const over = race(work, bytes, {
    wasm: timed(() => decodeBytes(RS, frames, { interleave }).data, data),
    decodeMany: timed(() => RS.decodeMany(received).messages, messages),
  });
  return { work, peer: "decodeMany", ratio: over("decodeMany"), floor: 0.6 };
}

/** The same data and the same damage in both framings. */
function checkedRatio(work: string, race: Race, interleave: number, isDamaged: boolean): Ratio {
  const data = randomBytes(3 * MIB);
  const timed = (checked: boolean): (() => number) => {
    const encoded = encodeBytes(RS, data, { interleave, checked });
    // 31 is coprime to each depth, so every word gets its share.
    if (isDamaged) for (let i = 0; i < encoded.length; i += 31) encoded[i] ^= data[i % data.length] | 1;
    let result = new Uint8Array();
    return () =>
      measure({
        run: () => (result = decodeBytes(RS, encoded, { interleave, checked }).data),
        verify: () => {
          verifyEqual(work, result, data);
        },
      });
  };
  const over = race(work, data.length, { wasm: timed(true), plain: timed(false) });
  return { work, peer: "plain", ratio: over("plain"), floor: 0.7 };
}

export function benchBulk(wanted: (work: string) => boolean): Ratio[] {
  const race = startRaces();
  return [
    ...[1, 5, 64].flatMap((depth) => {
      const work = `decodeBytes, depth ${depth}, 8 errors`;
      return wanted(work) ? framingRatio(work, race, depth) : [];
    }),
    ...[1, 64].flatMap((depth) =>
      [false, true].flatMap((isDamaged) => {
        const work = `Checked, depth ${depth}, ${isDamaged ? "8 errors" : "clean"}`;
        return wanted(work) ? checkedRatio(work, race, depth, isDamaged) : [];
      }),
    ),
  ];
}

export function benchLongRuns(wanted: (work: string) => boolean): void {
  if (wanted("stream memory")) {
    const script = fileURLToPath(new URL("../probes/stream-memory.ts", import.meta.url));
    console.log(`\n${execFileSync(process.execPath, [...process.execArgv, script], { encoding: "utf8" }).trim()}`);
  }
  if (wanted("identify")) {
    const code = ccsds();
    const bytes = randomBytes(4 * code.k);
    const words = [0, 1, 2, 3].map((i) => code.encode(bytes.subarray(i * code.k, (i + 1) * code.k)));
    const start = performance.now();
    if (identify(words)[0].standards[0].name !== "ccsds") throw new Error("identify is wrong");
    console.log(
      `\nIdentifying CCSDS from four words took ${figure(performance.now() - start)} ms. The target is under a second.`,
    );
  }
}
