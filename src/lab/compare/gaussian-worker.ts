// Simulates bit error rates on the Gaussian channel, with each code's own decoder and with a soft one.

import * as errata from "errata";
import { createCode } from "../codes";

export interface Point {
  ebN0: number;
  isSoft: boolean;
  result: errata.Simulation;
}

export interface GaussianCurve {
  name: string;
  rate: number;
  /** The Eb/N0 at which the channel's capacity rises to the code's rate. */
  limit: number;
  /** The name of the soft method. */
  method: string;
  points: Point[];
}

const LEVELS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const MAX_WORDS = 100_000;
const ENOUGH_ERRORS = 200;

function softFor(code: errata.LinearCode): [errata.SoftDecoder, string] {
  if (code.alphabet.order > 2) return [new errata.SoftDecoder(code, { method: "chase" }), "Chase"];
  if (Math.min(code.k, code.n - code.k) <= 16)
    return [new errata.SoftDecoder(code, { method: "ml" }), "maximum likelihood"];
  return [new errata.SoftDecoder(code, { method: "osd" }), "ordered statistics"];
}

onmessage = ({ data: { codes } }: MessageEvent<{ codes: string[] }>) => {
  const runs = codes
    .map((text) => createCode(text))
    .map(({ name, code }) => {
      const { rate } = code;
      let limit = -2;
      for (let step = 8; step > 1e-3; step /= 2)
        if (errata.capacity(errata.awgn({ ebN0: limit + step, rate })) < rate) limit += step;
      const [soft, method] = softFor(code);
      const curve: GaussianCurve = { name, rate, limit, method, points: [] };
      return { code, soft, curve };
    });

  let due = 0;
  // Short rounds come first, so that every curve shows at once.
  for (let seed = 0, words = 50, done = 0; done < MAX_WORDS; seed++, done += words, words = Math.min(1000, 2 * words)) {
    for (const { code, soft, curve } of runs) {
      for (const isSoft of [false, true]) {
        for (const ebN0 of LEVELS) {
          let point = curve.points.find((one) => one.ebN0 === ebN0 && one.isSoft === isSoft);
          if (point && point.result.wordErrors >= ENOUGH_ERRORS) continue;
          const result = errata.simulate({
            code,
            channel: errata.awgn({ ebN0, rate: code.rate }),
            decoder: isSoft ? soft : undefined,
            words,
            seed,
          });
          if (point) point.result = errata.mergeSimulations([point.result, result]);
          else curve.points.push((point = { ebN0, isSoft, result }));
          if (performance.now() > due) {
            postMessage(runs.map((run) => run.curve));
            due = performance.now() + 250;
          }
          // With less noise there would be no errors to count either.
          if (!point.result.wordErrors) break;
        }
      }
    }
  }
  postMessage(runs.map((run) => run.curve));
  postMessage(null);
};
