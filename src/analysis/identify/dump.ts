// A dump as it comes: some words are damaged or unwritten, and spare bytes may follow the parity. One wrong bit hides
// the common roots, so small groups of words are searched, and a code found in one is then tried on all.

import { countBits, range } from "../../algebra/integers.js";
import { type Codec, engineOf } from "../../codes/core/codec.js";
import type { Symbols } from "../../support/symbols.js";
import { type Effort, type Finding, MIN_EVIDENCE } from "./findings.js";

/** Finds the codes that hold all of some words, by about their first `length` symbols, best first. */
export type Search = (words: Symbols[], length: number) => Finding[];

/** The evidence above which a fit is not chance. */
export const CERTAIN_EVIDENCE = 24;
/** A group's words are picked from this many. */
const MAX_PICKED = 48;
/** The most spare bytes that are found where they differ from word to word. */
const MAX_SPARE = 64;
/** The search among groups stops after this many steps, and gets half as many again for spare bytes that differ. */
const GROUP_STEPS = 2 ** 30;

/** Whether bytes are all ones, but for at most so many bits. */
export function isUnwritten(word: Symbols, flips: number): boolean {
  for (let i = 0; i < word.length && flips >= 0; i++) flips -= countBits(word[i] ^ 0xff);
  return flips >= 0;
}

export function holds(code: Codec, word: Symbols): boolean {
  const [{ order }, head] = [engineOf(code), word.subarray(0, code.n)];
  return head.every((symbol) => symbol < order) && code.isCodeword(head);
}

/** The lengths at which the parity may end: where the words start to agree, a symbol later, or at their end. */
function likelyLengths(words: Symbols[]): number[] {
  const n = words[0].length;
  const isFixed = (i: number): boolean =>
    words.some((word) => 4 * words.filter((other) => other[i] === word[i]).length >= 3 * words.length);
  let length = n;
  while (words.length > 1 && length > Math.max(2, n / 2) && isFixed(length - 1)) length--;
  // Words that agree in half their length are sparse data, and not a code with so many spare bytes.
  if (length <= n / 2) return [n];
  // The last byte of the parity may use so few bits that it looks fixed.
  return [...new Set([length, Math.min(length + 1, n), n])];
}

/** Groups of words, evenly spaced. Those that share no word come first. Groups of two run through every pair. */
function* groupsOf(words: Symbols[], size: number): Generator<Symbols[]> {
  const count = words.length;
  const starts = range(0, count).sort((a, b) => (a % size) - (b % size));
  for (let stride = 1; count > size && 2 * stride <= count; stride++) {
    for (const start of starts) {
      const group = new Set(range(0, size).map((i) => words[(start + i * stride) % count]));
      if (group.size === size) yield [...group];
    }
  }
}

/** log₂ C(n, k) */
function log2Choices(n: number, k: number): number {
  return range(0, Math.min(k, n - k)).reduce((sum, i) => sum + Math.log2((n - i) / (i + 1)), 0);
}

/** What a group's code has in its favour, once the freedom to pick the words and the length is paid for. */
function confirm(search: Search, words: Symbols[], group: Symbols[], length: number): Finding[] {
  const first = search(group, length).at(0);
  if (!first) return [];
  const clean = words.filter((word) => holds(first.code, word));
  const price = log2Choices(words.length, clean.length) + (length < words[0].length ? Math.log2(MAX_SPARE) : 0);
  return (clean.length > group.length ? search(clean, length) : [first])
    .map((finding) => ({ ...finding, evidence: finding.evidence - price }))
    .filter(({ evidence }) => evidence >= 2 * MIN_EVIDENCE);
}

/** Whether there is no need to look further: a fit is not chance, and most words are its codewords or near them. */
function settles({ code, evidence }: Finding, words: Symbols[]): boolean {
  const { order } = engineOf(code);
  const near = words.filter((word) => code.tryDecode(word.subarray(0, code.n).map((symbol) => symbol % order)));
  return evidence >= CERTAIN_EVIDENCE && 2 * near.length > words.length;
}

/** The codes of some words that differ, in no order. A code may be found more than once. Words of bits have no spare bytes. */
export function searchDump(search: Search, words: Symbols[], isBinary: boolean, effort: Effort): Finding[] {
  const n = words[0].length;
  const picked = words.slice(0, MAX_PICKED);
  const lengths = isBinary ? [n] : likelyLengths(picked);
  const findings: Finding[] = [];
  for (const length of lengths) {
    findings.push(...search(words, length));
    if (findings.some(({ evidence }) => evidence >= CERTAIN_EVIDENCE)) return findings;
  }

  // Short words have little parity, so it takes more of them to rise above chance.
  const size = (isBinary ? n : 8 * n) >= 512 ? 2 : isBinary ? 6 : 3;
  const tryGroups = (candidates: number[], steps: number): boolean => {
    const limit = effort.spent + steps;
    for (const group of picked.length === size ? [picked] : groupsOf(picked, size)) {
      for (const length of candidates) {
        if (effort.spent > limit) return false;
        effort.spent += 2 ** 20;
        const found = confirm(search, words, group, length);
        findings.push(...found);
        if (found.length && settles(found[0], picked)) return true;
      }
    }
    return false;
  };
  const others = isBinary || n < 2 * MAX_SPARE ? [] : range(1, MAX_SPARE + 1).map((spare) => n - spare);
  // With more than a few words, a fixed end is no accident.
  if (!tryGroups(picked.length > 8 ? lengths.slice(0, 2) : lengths, GROUP_STEPS)) tryGroups(others, GROUP_STEPS / 2);
  return findings;
}
