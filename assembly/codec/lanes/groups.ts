// Encodes and decodes a group of Reed–Solomon words over GF(256), with one word in each lane. Start here.
//
// With a `depth` of 0 the words lie end to end, and are transposed. Otherwise they are neighbours in a frame of so many
// interleaved words, whose rows are used as they lie.
//
// The parity of a message is a stored linear map of its syndromes. That costs (n − k)², so a code with more than 32 checks is
// still encoded by division.

import { Code } from "../tables/code";
import { findErrors, prepare } from "../decode/decoder";
import { applyMap, mapWidth, tabulateNibble } from "../nibble-map";
import { listErasures } from "../packing";
import { CORRECTIONS, ERASURES, FLAGS, POWERS, SLOTS, SPARE_B, SYNDROMES, VALUES, get, put } from "../scratch";
import { SYNDROME_ROWS, buildPoints, transform } from "./syndromes";
import { transpose } from "./transpose";
import { clear, copy, roundUp, zeroLanes } from "../../shared/vectors";

/** The words as rows, and later their syndromes as words. */
const TURNED: usize = SLOTS;

/**
 * Returns a bit for each word whose syndromes are not all zero, and leaves them in TURNED as SYNDROMES would have them. The
 * first `known` of a word's n symbols are at `group`, and the rest count as zeros.
 */
function findSyndromes(code: Code, group: usize, depth: u32, known: u32, n: u32, count: u32): u64 {
  if (!code.hasPoints) {
    prepare(code);
    buildPoints(code);
    code.hasPoints = true;
  }
  const lanes = roundUp(count, 16);
  const bytes = code.rootCount * lanes;
  if (!depth) transpose(TURNED, lanes, group, known, lanes, known);
  transform(code, depth ? group : TURNED, depth ? depth : lanes, n, known, lanes);

  let damaged: u64 = 0;
  for (let lane: u32 = 0; lane < lanes; lane += 16) {
    let union = i64x2.splat(0);
    for (let at = lane; at < bytes; at += lanes) union = v128.or(union, v128.load(at, SYNDROME_ROWS));
    damaged |= (<u64>(zeroLanes(union) ^ 0xffff)) << lane;
  }
  if (damaged || known < n) {
    const width = mapWidth(code.rootCount);
    clear(SYNDROME_ROWS + bytes, width * lanes - bytes);
    transpose(TURNED, width, SYNDROME_ROWS, lanes, width, lanes);
  }
  return damaged;
}

/** The parity cancels the syndromes of the message. So it is what the decoder would write if it were all erased. */
function buildParityMap(code: Code): void {
  const r = code.rootCount;
  const width = mapWidth(r);
  const images = SPARE_B;
  for (let i: u32 = 0; i < r; i++) put(ERASURES, i, r - 1 - i);
  for (let nibble: u32 = 0; nibble < 2 * r; nibble++) {
    clear(images, 4 * width);
    for (let bit: u32 = 0; bit < 4; bit++) {
      clear(SYNDROMES, width);
      store<u8>(SYNDROMES + (nibble >> 1), (<u32>1) << (4 * (nibble & 1) + bit));
      for (let i = findErrors(code, r, r) - 1; i >= 0; i--) {
        store<u8>(images + bit * width + r - 1 - get(POWERS, i), get(VALUES, i));
      }
    }
    tabulateNibble(code.parityMap, width, r, nibble, images);
  }
  code.hasParityMap = true;
}

/**
 * In a frame, `words` and `messages` are the same. There the parity spills onto the next 15 words and 15 rows, and
 * otherwise onto the next word.
 */
export function encodeGroup(code: Code, words: usize, messages: usize, depth: u32, n: u32, k: u32, count: u32): void {
  findSyndromes(code, messages, depth, k, n, count);
  if (!code.hasParityMap) buildParityMap(code);
  const width = mapWidth(n - k);
  for (let i: u32 = 0; i < count; i++) {
    if (!depth) copy(words + i * n, messages + i * k, k);
    applyMap(depth ? SYNDROME_ROWS + i * width : words + i * n + k, width, code.parityMap, TURNED + i * width, n - k);
  }
  if (depth) transpose(words + k * depth, depth, SYNDROME_ROWS, width, count, n - k);
}

/** Corrects in place, and returns the number of failures. The group starts at word `first` of FLAGS and CORRECTIONS. */
export function decodeGroup(
  code: Code,
  group: usize,
  depth: u32,
  n: u32,
  k: u32,
  first: u32,
  count: u32,
  erased: bool,
): u32 {
  const damaged = findSyndromes(code, group, depth, n, n, count);
  const width = mapWidth(n - k);
  const step = max<u32>(depth, 1);
  let failures: u32 = 0;
  for (let i: u32 = 0; i < count; i++) {
    const erasures = erased ? listErasures(code, FLAGS + (first + i) * n, n, k) : 0;
    let changes = 0;
    if (erasures > n - k) changes = -1;
    else if ((damaged >> i) & 1) {
      copy(SYNDROMES, TURNED + i * width, width);
      changes = findErrors(code, n, erasures);
      const last = group + (depth ? i : i * n) + (n - 1) * step;
      for (let j = 0; j < changes; j++) {
        if (!ASC_NO_ASSERT) assert(get(POWERS, j) < n, "an error is within the word");
        const at = last - get(POWERS, j) * step;
        store<u8>(at, load<u8>(at) ^ get(VALUES, j));
      }
    }
    put(CORRECTIONS, first + i, changes);
    failures += u32(changes < 0);
  }
  return failures;
}
