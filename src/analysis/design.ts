// Chooses a BCH or Reed–Solomon code to meet a requirement.

import { type Field, GF, checkField } from "../algebra/field.js";
import { range } from "../algebra/integers.js";
import type { BackendOptions } from "../backend/runtime/choice.js";
import { type Channel, checkChannel } from "../channels/channel.js";
import { BurstChannel } from "../channels/models.js";
import { BCH } from "../codes/cyclic/bch.js";
import { ReedSolomon } from "../codes/cyclic/reed-solomon.js";
import { RootSet } from "../codes/cyclic/roots.js";
import { checkInteger, checkOptions, checkProbability } from "../support/checks.js";
import { typeError, valueError } from "../support/errors.js";
import { alphabetOf, pastCapacity } from "./bounded-distance.js";

/** One size, `n` or `k`, and one goal: `rate`, `t`, or `errorProbability` with `channel`. Or `n` and `k` together. */
export interface DesignOptions extends BackendOptions {
  /** The symbols in a word. */
  n?: number;
  /** The symbols in a message. If `n` is given too, this is a minimum. */
  k?: number;
  /** The least k/n. The code is the one that corrects the most. */
  rate?: number;
  /** The errors to correct. The code is the one with the least parity. */
  t?: number;
  /** The greatest probability of losing a word on `channel`. The code is the one with the least parity. */
  errorProbability?: number;
  channel?: Channel;
}

/** Codes over one field, in order of growing parity. */
interface Family {
  /** The order of the symbols' alphabet. */
  order: number;
  /** The longest word. */
  length: number;
  steps: () => { parity: number; d: number }[];
}

interface Candidate {
  family: Family;
  n: number;
  k: number;
  d: number;
}

/** On a burst channel, trying a code takes n·d steps, so larger ones are not tried. */
const MAX_BURST_REACH = 2 ** 19;

const OPTIONS = ["n", "k", "rate", "t", "errorProbability", "channel", "backend"] as const;

function checkRequest({ n, k, rate, t, errorProbability, channel }: DesignOptions): string {
  const given = Object.entries({ n, k, rate, t, errorProbability }).filter(([, value]) => value !== undefined);
  if (given.length !== 2 || (n ?? k) === undefined) {
    const names = given.map(([name]) => name).join(", ") || "none";
    throw typeError(`a design must have n or k, and one more of n, k, rate, t and errorProbability, got ${names}`);
  }
  if (n !== undefined) checkInteger("n", n, 2, 65535);
  if (k !== undefined) checkInteger("k", k, 1, (n ?? 65535) - 1);
  if (t !== undefined) checkInteger("t", t, 1);
  if (rate !== undefined) checkProbability("rate", rate);
  if (errorProbability !== undefined) {
    if (checkProbability("errorProbability", errorProbability) < 1e-300) {
      throw valueError(`errorProbability must be at least 1e-300, got ${errorProbability}`);
    }
    checkChannel("channel", channel);
  } else if (channel !== undefined) {
    throw typeError("channel must come with errorProbability, got channel alone");
  }
  return given.map(([name, value]) => `${name} = ${String(value)}`).join(" and ");
}

/** The first index at which a test holds that, once true, stays true. */
function firstWhere<T>(items: T[], holds: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

function candidatesOf(family: Family, { n, k = 0 }: DesignOptions): Candidate[] {
  if ((n ?? k) > family.length) return [];
  return family
    .steps()
    .map(({ parity, d }) => ({ family, n: n ?? k + parity, k: n === undefined ? k : n - parity, d }))
    .filter((candidate) => candidate.k >= Math.max(k, 1) && candidate.n <= family.length);
}

/** `families` come smallest field first, and a larger field is taken only where it is better. */
function choose(kind: string, families: Family[], options: DesignOptions): Candidate {
  const request = checkRequest(options);
  const { n, rate = 0, t, errorProbability, channel } = options;
  const reach = channel instanceof BurstChannel ? MAX_BURST_REACH : Infinity;
  let strongest: Candidate | undefined;
  for (const family of families) {
    const candidates = candidatesOf(family, options);
    let found: Candidate | undefined;
    if (t !== undefined) {
      found = candidates.find(({ d }) => d > 2 * t);
    } else if (errorProbability !== undefined && channel) {
      const suffices = (one: Candidate): boolean => pastCapacity(channel, family, one.n, one.d) <= errorProbability;
      // Where n is free, an odd parity symbol adds a position for errors and corrects no more, so the error probability
      // is not monotonic in d. Odd and even d are therefore searched separately. The search range doubles, so that long
      // codes are not evaluated when a short one will do.
      const firsts = [0, 1].flatMap((odd) => {
        const alike = candidates.filter((one) => one.d % 2 === odd && one.n * one.d <= reach);
        let end = 1;
        while (end < alike.length && !suffices(alike[end - 1])) end *= 2;
        return alike.slice(0, end).at(firstWhere(alike.slice(0, end), suffices)) ?? [];
      });
      found = firsts.sort((a, b) => a.d - b.d).at(0);
    } else {
      const best = candidates.filter((one) => one.k / one.n >= rate - 1e-12).at(-1);
      if (best && best.d > (strongest?.d ?? 0)) strongest = best;
      if (strongest && (n !== undefined || best !== candidates.at(-1))) break;
    }
    if (found) return found;
  }
  if (strongest) return strongest;
  throw valueError(
    `a design must be within reach of a ${kind} code${reach < Infinity ? ` with n·d ≤ ${reach}` : ""}, got ${request}`,
  );
}

function binarySteps(length: number): { parity: number; d: number }[] {
  const roots = new RootSet(length, 2, 1);
  const steps = [];
  for (;;) {
    roots.grow();
    if (roots.size === length) return steps;
    steps.push({ parity: roots.size, d: roots.reach + 1 });
  }
}

/**
 * The binary BCH code, shortened as needed, that meets a request.
 *
 * @throws RangeError if no code meets the request.
 * @example
 * designBCH({ n: 800, rate: 0.95 }).t; // => 4
 */
export function designBCH(options: DesignOptions): BCH {
  checkOptions("designBCH", options, OPTIONS);
  const families = range(2, 17).map((m) => ({ order: 2, length: 2 ** m - 1, steps: () => binarySteps(2 ** m - 1) }));
  const { family, n, k } = choose("binary BCH", families, options);
  const omitted = family.length - n;
  return new BCH({ n: family.length, k: k + omitted, backend: options.backend }).shorten(omitted);
}

/**
 * The Reed–Solomon code that meets a request, over `field`, or by default over the smallest GF(2^m) that fits, with m
 * at least 8.
 *
 * @throws RangeError if no code meets the request.
 * @example
 * designReedSolomon({ k: 188, channel: binarySymmetric(2e-4), errorProbability: 1e-10 }).n; // => 204
 */
export function designReedSolomon(options: DesignOptions & { field?: Field }): ReedSolomon {
  const { field, backend, channel } = checkOptions("designReedSolomon", options, [...OPTIONS, "field"]);
  let orders = field === undefined ? range(8, 17).map((m) => 2 ** m) : [checkField("field", field).order];
  // A channel with more than two inputs determines the field.
  const inputs = channel === undefined ? 2 : checkChannel("channel", channel).inputs;
  if (field === undefined && inputs > 2) orders = [alphabetOf(inputs).order];
  const families = orders.map((order) => ({
    order,
    length: order - 1,
    steps: () => range(1, Math.max(1, order - 1)).map((parity) => ({ parity, d: parity + 1 })),
  }));
  const { family, n, k } = choose("Reed–Solomon", families, options);
  return new ReedSolomon({ n, k, field: field ?? GF(family.order), backend });
}
