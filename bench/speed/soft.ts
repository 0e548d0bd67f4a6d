// Ordered-statistics decoding, with libfec as a clock.

import { BCH, ReedSolomon, SoftDecoder, awgn, extend } from "errata";
import { inTurns, measure, verifyEqual } from "../harness/measure.js";
import { type Ratio, figure } from "../harness/report.js";
import { createWorkload } from "../harness/workload.js";
import { libfec } from "../peers/native.js";
import { ifPresent } from "./codecs.js";

const WORK = "OSD of order 2, BCH(128,64) at 2.22 dB";
const WORDS = 1024;

export function benchSoft(wanted: (work: string) => boolean): Ratio[] {
  if (!wanted(WORK)) return [];
  const code = extend(new BCH({ n: 127, k: 64 }));
  const llrs = awgn({ ebN0: 2.22, rate: code.rate }).transmit(createWorkload(code, WORDS, {}).codewords, { seed: 1 });
  const [wasm, js] = (["wasm", "js"] as const).map(
    (backend) => new SoftDecoder(code, { method: "osd", order: 2, backend }),
  );
  const expected = js.decodeMany(llrs).messages;
  const out = expected.slice();
  const timed = (soft: SoftDecoder) => (): number =>
    measure({
      run: () => void soft.decodeMany(llrs, { out }),
      reset: () => void out.fill(0),
      verify: () => {
        verifyEqual(WORK, out, expected);
      },
    });
  const peer = ifPresent("libfec", libfec).at(0);
  const damaged = createWorkload(new ReedSolomon({ n: 255, k: 223 }), WORDS, { errors: 16 });
  const times = inTurns([timed(wasm), timed(js), () => peer?.time("decode", damaged)]);
  const [ours, twin, clock] = times.map((time) => (time ? figure((1e6 * time) / WORDS) : "?"));
  console.log(
    `\n${WORK} takes ${ours} µs a word, and ${twin} in JavaScript. libfec takes ${clock} for 16 errors in RS(255,223).`,
  );
  return [
    { work: WORK, peer: "libfec's word", ratio: times[0] && times[2] && times[2] / times[0], floor: 1, goal: 2.5 },
  ];
}
