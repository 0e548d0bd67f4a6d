// Viterbi's algorithm, with a 16-bit cost for each state: Viterbi, "Error bounds for convolutional codes and an asymptotically
// optimum decoding algorithm" (1967). trellis.ts has the layout, input.ts takes the ratios, forward.ts finds the best way
// into each state, and survivor.ts follows one of those ways back.

export { forward } from "./forward";
export { SURVEY, compareFloats, floatDisagreement, roundFloats, surveyFloats, widenBytes } from "./input";
export { compare, disagreement, traceBack } from "./survivor";
export { BITS, COSTS, INPUT, MAX_STEPS, MAX_SYMBOLS, OUTPUTS, PRIORS, SYMBOLS, WORD, setTrellis } from "./trellis";
