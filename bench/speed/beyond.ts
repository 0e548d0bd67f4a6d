// Decoding past half the distance: joint decoding and lists.

import { GF, ReedSolomon, decodeBytes, decodeList, encodeBytes } from "errata";
import { measure, verifyEqual } from "../harness/measure.js";
import { type Race, startRaces } from "../harness/race.js";
import { type Ratio, figure } from "../harness/report.js";
import { createWorkload, randomBytes } from "../harness/workload.js";

const RS = new ReedSolomon({ n: 255, k: 223 });

/** Checked frames in which every word is wrong at so many positions. Those are shared, and differ from frame to frame. */
function timed(work: string, interleave: number, errors: number, joint: boolean): [bytes: number, time: () => number] {
  const options = { interleave, checked: true };
  const data = randomBytes(Math.ceil(4096 / interleave) * (interleave * RS.k - 4));
  const encoded = encodeBytes(RS, data, options);
  for (let start = 0, frame = 0; start < encoded.length; start += interleave * RS.n, frame++) {
    for (let i = 0; i < errors * interleave; i++) {
      const position = 8 * Math.floor(i / interleave) + (data[frame + Math.floor(i / interleave)] & 7);
      encoded[start + position * interleave + (i % interleave)] ^= data[(start >> 1) + i] || 1;
    }
  }
  let result = new Uint8Array();
  const run = (): unknown => (result = decodeBytes(RS, encoded, { ...options, joint }).data);
  const verify = (): void => {
    verifyEqual(work, result, data);
  };
  return [data.length, () => measure({ run, verify })];
}

function jointRatio(work: string, race: Race, interleave: number, errors: number): Ratio {
  const [bytes, wasm] = timed(work, interleave, errors, true);
  const peer = "16 errors, alone";
  const over = race(work, bytes, { wasm, [peer]: timed(work, interleave, RS.t, false)[1] });
  return { work, peer, ratio: over(peer), floor: errors <= RS.t ? 0.95 : interleave === 64 ? 0.333 : undefined };
}

function benchList(work: string, radius: number, target: string): void {
  const code = new ReedSolomon({ n: 63, k: 12, field: GF(64) });
  const { messages, received } = createWorkload(code, radius > 34 ? 3 : 20, { errors: radius });
  const count = messages.length / code.k;
  const start = performance.now();
  for (let i = 0; i < count; i++) {
    const list = decodeList(code, received.subarray(63 * i, 63 * i + 63), { radius });
    const message = messages.subarray(12 * i, 12 * i + 12).join();
    if (!list.some((one) => one.message.join() === message)) throw new Error(`${work}: the list lacks the word sent`);
  }
  console.log(`\n${work}: ${figure((performance.now() - start) / count)} ms a word.${target}`);
}

export function benchBeyond(wanted: (work: string) => boolean): Ratio[] {
  const race = startRaces(44);
  const ratios = [
    [64, 16],
    [64, 29],
    [16, 29],
    [5, 25],
  ].flatMap(([depth, errors]) => {
    const work = `Joint decoding at depth ${depth}, ${errors} positions`;
    return wanted(work) ? jointRatio(work, race, depth, errors) : [];
  });
  for (const radius of [33, 35, 36]) {
    const work = `List of RS(63,12) with ${radius} errors`;
    if (wanted(work)) benchList(work, radius, radius === 33 ? " The target is under 50 ms." : "");
  }
  return ratios;
}
