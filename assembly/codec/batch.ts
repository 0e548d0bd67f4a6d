// Encodes and decodes the staged words, a group at a time. Each word of a group is copied to a slot, where it is divided,
// unless the lanes would be faster.

import { Code } from "./tables/code";
import { findErrors, prepare } from "./decode/decoder";
import { computeSyndromes } from "./decode/syndromes";
import { decodeGroup, encodeGroup } from "./lanes/groups";
import { lanesWin } from "./lanes/choice";
import { LANES } from "./lanes/syndromes";
import {
  addErrors,
  listErasures,
  loadMessage,
  loadParity,
  slotBytes,
  storeParity,
  symbolCount,
  wordBytes,
} from "./packing";
import { divide } from "./remainder";
import { CORRECTIONS, FLAGS, MESSAGES, SLOTS, SLOTS_BYTES, STAGE_BYTES, STAGE_WORDS, WORDS, put } from "./scratch";
import { allZero, clear, copy, roundUp } from "../shared/vectors";

/** Enough words in flight to hide the latency of a division step. */
const GROUP_WORDS: u32 = 32;

/** Where a slot's parity lies, leaving room for the zeros before the message. */
function parityOffset(code: Code, k: u32): u32 {
  return roundUp(slotBytes(code, k) + 8, 16);
}

/** An odd number of vectors, so that slots spread over the cache's sets. */
function slotStride(code: Code, k: u32): u32 {
  return (parityOffset(code, k) + roundUp(code.parityBytes, 16)) | 16;
}

function groupWords(stride: u32): u32 {
  return stride * GROUP_WORDS <= SLOTS_BYTES ? GROUP_WORDS : SLOTS_BYTES / stride;
}

/** Leaves a remainder at the parity of each of `count` slots. The first parity is at `parity`. */
function divideSlots(code: Code, parity: usize, stride: u32, k: u32, count: u32): void {
  const length = roundUp(slotBytes(code, k), 8);
  assert(parity - length >= SLOTS && count * stride <= SLOTS_BYTES, "the slots fit their area");
  divide(code, parity - length, parity - length + count * stride, stride, length);
}

function divideWords(code: Code, parity: usize, word: usize, n: u32, k: u32, count: u32): void {
  const stride = slotStride(code, k);
  const size = wordBytes(code, n);
  for (let i: u32 = 0, at = parity; i < count; i++, at += stride, word += size) {
    loadMessage(code, at, word, k);
    loadParity(code, at, word, k);
  }
  divideSlots(code, parity, stride, k, count);
}

function fitsStage(code: Code, n: u32, k: u32, count: u32): bool {
  return k < n && count <= <u32>STAGE_WORDS && <u64>count * wordBytes(code, n) <= <u64>STAGE_BYTES;
}

/** MESSAGES → WORDS */
export function encodeWords(code: Code, n: u32, k: u32, count: u32): void {
  if (!ASC_NO_ASSERT) assert(fitsStage(code, n, k, count), "the words fit the staging area");
  const first = SLOTS + parityOffset(code, k);
  const stride = slotStride(code, k);
  const messageSize = wordBytes(code, k);
  const wordSize = wordBytes(code, n);
  for (let done: u32 = 0; done < count;) {
    if (lanesWin(code, k, count - done, true, false)) {
      const lanes = min(LANES, count - done);
      encodeGroup(code, WORDS + done * n, MESSAGES + done * k, 0, n, k, lanes);
      done += lanes;
      continue;
    }
    const group = min(groupWords(stride), count - done);
    for (let i: u32 = 0; i < group; i++) {
      loadMessage(code, first + i * stride, MESSAGES + (done + i) * messageSize, k);
      clear(first + i * stride, code.parityBytes);
    }
    divideSlots(code, first, stride, k, group);
    for (let i: u32 = 0; i < group; i++, done++) {
      const word = WORDS + done * wordSize;
      copy(word, MESSAGES + done * messageSize, messageSize);
      storeParity(code, word, first + i * stride, n, k);
    }
  }
}

/** Whether a word is a multiple of the generator. It is divided in the slot whose parity is at `parity`. */
function dividesExactly(code: Code, word: usize, parity: usize, n: u32, k: u32): bool {
  divideWords(code, parity, word, n, k, 1);
  return allZero(parity, code.parityBytes);
}

/** Tests the first of WORDS. */
export function isCodeword(code: Code, n: u32, k: u32): bool {
  return dividesExactly(code, WORDS, SLOTS + parityOffset(code, k), n, k);
}

/** Corrects a word in place, given its remainder. Returns the number of changes, or −1 and leaves it as it was. */
function correct(code: Code, word: usize, remainder: usize, n: u32, k: u32, erasures: u32): i32 {
  prepare(code);
  computeSyndromes(code, remainder);
  const errors = findErrors(code, symbolCount(code, k), erasures);
  if (errors < 0) return -1;
  if (!ASC_NO_ASSERT) assert(<u32>errors * 2 <= code.rootCount + erasures, "the changes are within capacity");
  addErrors(code, word, k, errors);
  if (!code.recheck) {
    if (!ASC_NO_ASSERT) assert(dividesExactly(code, word, remainder, n, k), "a corrected word is a codeword");
    return errors;
  }
  if (dividesExactly(code, word, remainder, n, k)) return errors;
  addErrors(code, word, k, errors);
  return -1;
}

/**
 * Corrects WORDS in place, with the erasures in FLAGS if `erased`. It fills MESSAGES and CORRECTIONS and returns the
 * number of failures. POWERS keeps the changes to the last word.
 */
export function decodeWords(code: Code, n: u32, k: u32, count: u32, erased: bool): u32 {
  if (!ASC_NO_ASSERT) assert(fitsStage(code, n, k, count), "the words fit the staging area");
  const first = SLOTS + parityOffset(code, k);
  const stride = slotStride(code, k);
  const messageSize = wordBytes(code, k);
  const wordSize = wordBytes(code, n);
  let failures: u32 = 0;
  for (let done: u32 = 0; done < count;) {
    if (lanesWin(code, k, count - done, false, false)) {
      const lanes = min(LANES, count - done);
      failures += decodeGroup(code, WORDS + done * n, 0, n, k, done, lanes, erased);
      for (const end = done + lanes; done < end; done++) copy(MESSAGES + done * k, WORDS + done * n, k);
      continue;
    }
    const end = min(done + groupWords(stride), count);
    divideWords(code, first, WORDS + done * wordSize, n, k, end - done);
    for (let i = done, remainder = first; i < end; i++, remainder += stride) {
      const erasures = erased ? listErasures(code, FLAGS + i * n, n, k) : 0;
      let changes = 0;
      if (erasures > code.rootCount) changes = -1;
      else if (!allZero(remainder, code.parityBytes)) {
        changes = correct(code, WORDS + i * wordSize, remainder, n, k, erasures);
      }
      put(CORRECTIONS, i, changes);
      failures += u32(changes < 0);
    }
    for (; done < end; done++) copy(MESSAGES + done * messageSize, WORDS + done * wordSize, messageSize);
  }
  return failures;
}
