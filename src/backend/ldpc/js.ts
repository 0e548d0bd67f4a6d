// The kernels' arithmetic, a check at a time. assembly/ldpc says why it is as it is.

import type { SparseRows } from "../../algebra/sparse.js";
import type { Ratios } from "../../support/ratios.js";
import { BELIEF_UNIT, type BeliefPropagation, KNEE, type TannerGraph } from "./contract.js";
import { forEachPlace, rowsOf, settleWord } from "./graph.js";

const CORRECTIONS = /* @__PURE__ */ new Uint8Array(256).map((_, i) =>
  Math.round(BELIEF_UNIT * Math.log1p(Math.exp(-i / BELIEF_UNIT))),
);
const [MAX_CHANNEL, MAX_REPLY, SURE] = [56, 63, 127];

const saturate = (value: number): number => Math.max(-128, Math.min(127, value));
const withinChannel = (value: number): number => Math.max(-MAX_CHANNEL, Math.min(MAX_CHANNEL, value));
const boxPlus = (a: number, b: number): number =>
  Math.min(a, b) - Math.min(CORRECTIONS[Math.abs(a - b)], (Math.min(a, b) + 1) >> 1);

/** In 32-bit floats, with the four sums of a vector. */
function scaleOf(ratios: Ratios, target: number): number {
  const { fround } = Math;
  const vectors = ratios.length >> 2;
  const stride = 4 * ((vectors / (128 + (vectors >> 6))) | 1);
  let scale = 0;
  for (let step = 0; step < 5; step++) {
    const [knee, sums] = [fround(Math.min(KNEE / scale, 1e30)), new Float32Array(4)];
    let [count, beyond] = [0, 0];
    for (let at = 0; at < 4 * vectors; at += stride) {
      for (let lane = 0; lane < 4; lane++, count++) {
        const size = Math.abs(ratios[at + lane]);
        if (size >= knee) beyond++;
        else sums[lane] += size;
      }
    }
    const next = fround(
      fround(fround(fround(target) * count) - KNEE * beyond) / sums.reduce((sum, one) => fround(sum + one)),
    );
    if (!(next > scale && next < Infinity)) break;
    scale = next;
  }
  return scale || 1;
}

function firstBeliefs(
  { lifting, columns, sent, fillers: [start, count] }: TannerGraph,
  ratios: Ratios,
  scale: number,
): Int8Array {
  const beliefs = new Int8Array(lifting * columns);
  const rounded = (ratio: number): number =>
    Math.fround(withinChannel(Math.fround(ratio * scale)) + 12582912) - 12582912;
  forEachPlace(
    sent,
    (variable, position) => (beliefs[variable] = withinChannel(beliefs[variable] + rounded(ratios[position]))),
  );
  return beliefs.fill(SURE, start, start + count);
}

/** All checks of a layer see the beliefs from before it. `before` and `after` have room for a layer's edges. */
function iterate(
  { lifting, layers, isOpen }: TannerGraph,
  beliefs: Int8Array,
  replies: Int8Array,
  [before, after]: Int8Array[],
): void {
  let first = 0;
  for (const layer of layers) {
    const weight = layer.length;
    const missing = isOpen && !first ? weight - 1 : -1;
    for (let j = 0; j < weight; j++) {
      const [column, shift] = layer[j];
      for (let i = 0; i < lifting; i++) before[i * weight + j] = beliefs[column * lifting + ((i + shift) % lifting)];
    }
    if (missing >= 0) before[missing] = SURE;
    for (let start = 0; start < lifting * weight; start += weight) {
      let signs = 0;
      let least = 255;
      let others = 255;
      for (let at = start; at < start + weight; at++) {
        const opinion = (after[at] = saturate(before[at] - replies[first + at]));
        signs ^= opinion;
        if (at > start) others = boxPlus(others, Math.max(least, Math.abs(opinion)));
        least = Math.min(least, Math.abs(opinion));
      }
      const usual = boxPlus(others, least);
      for (let at = start; at < start + weight; at++) {
        const opinion = after[at];
        const reply = Math.min(MAX_REPLY, Math.abs(opinion) === least ? others : usual);
        after[at] = saturate(opinion + reply * (((signs ^ opinion) >> 31) | 1));
        replies[first + at] = after[at] - opinion;
      }
    }
    for (let j = 0; j < weight; j++) {
      const [column, shift] = layer[j];
      const isSecond = lifting > 1 && layer.findIndex(([other]) => other === column) < j;
      for (let i = Number(j === missing); i < lifting; i++) {
        const [variable, at] = [column * lifting + ((i + shift) % lifting), i * weight + j];
        beliefs[variable] = isSecond ? saturate(beliefs[variable] + saturate(after[at] - before[at])) : after[at];
      }
    }
    first += lifting * weight;
  }
}

const knownRows = /* @__PURE__ */ new WeakMap<TannerGraph, SparseRows>();

export const propagateInJs: BeliefPropagation = (graph, batch, maxIterations, target) => {
  const rows = knownRows.get(graph) ?? rowsOf(graph);
  knownRows.set(graph, rows);
  const heaviest = graph.layers.reduce((most, { length }) => Math.max(most, length), 0);
  const room = [0, 0].map(() => new Int8Array(heaviest * graph.lifting));
  for (let i = 0; i < batch.corrections.length; i++) {
    const ratios = batch.ratios.subarray(i * graph.wordBits, (i + 1) * graph.wordBits);
    const scale = scaleOf(ratios, target);
    const [beliefs, replies] = [firstBeliefs(graph, ratios, scale), new Int8Array(rows.entries.length + 1)];
    batch.iterations[i] = 0;
    do iterate(graph, beliefs, replies, room);
    while (!settleWord(graph, rows, batch, i, { beliefs, scale, sure: SURE }, ++batch.iterations[i] === maxIterations));
  }
};
