// Layered belief propagation for quasi-cyclic LDPC codes, on signed bytes. layout.ts says where everything lies, and layers.ts is
// one iteration. channel.ts scales and rounds a word's ratios, and words.ts, where to start, runs a batch.

export {
  CORRECTIONS,
  HEAP,
  INPUT,
  ITERATIONS,
  MAX_WORDS,
  MESSAGES,
  METRICS,
  OUTPUT,
  SCALES,
  STAGE_RATIOS,
  setGraph,
} from "./layout";
export { decodeWords } from "./words";
