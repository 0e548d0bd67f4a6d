import * as standards from "errata/standards";

const DVB_RATES = ["1/4", "1/3", "2/5", "1/2", "3/5", "2/3", "3/4", "4/5", "5/6", "8/9", "9/10"];

/** Every preset of a fixed size, and some of 5G's, as the text of its call. */
export const LDPC_PRESETS = [
  ...DVB_RATES.map((rate) => `dvbS2LDPC({ rate: "${rate}" })`),
  ...DVB_RATES.slice(0, -1).map((rate) => `dvbS2LDPC({ rate: "${rate}", frame: "short" })`),
  ...[648, 1296, 1944].flatMap((n) =>
    ["1/2", "2/3", "3/4", "5/6"].map((rate) => `wifiLDPC({ n: ${n}, rate: "${rate}" })`),
  ),
  ...[1024, 4096, 16384].flatMap((k) => [2, 1.5, 1.25].map((factor) => `ccsdsLDPC({ n: ${factor * k}, k: ${k} })`)),
  ...[64, 128, 256].map((k) => `ccsdsLDPC({ n: ${2 * k}, k: ${k} })`),
  "ccsdsLDPC({ n: 8160, k: 7136 })",
  "ccsdsLDPC({ n: 8176, k: 7154 })",
  "ft8()",
  "nrLDPC({ k: 12, n: 60 })",
  "nrLDPC({ k: 400, n: 3000, redundancyVersion: 3, bitsPerSymbol: 6 })",
  "nrLDPC({ k: 1347, n: 1554 })",
  "nrLDPC({ k: 8448, n: 25344 })",
];

export const presetOf = (call) =>
  new Function(...Object.keys(standards), `return ${call}`)(...Object.values(standards));

export const satisfies = (checks, word) => checks.every((check) => check.reduce((sum, at) => sum ^ word[at], 0) === 0);
