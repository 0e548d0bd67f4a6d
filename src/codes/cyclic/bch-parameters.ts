// Checks the options of BCH and Reed–Solomon codes, and caches the roots and generators that they lead to.

import type { RootedCode } from "../../algebra/decoding/rooted-code.js";
import { checkSubfield, Embedding, rootFieldOf } from "../../algebra/elements/subfield.js";
import { checkField, type Field, GF, MAX_ORDER } from "../../algebra/field.js";
import { gcd } from "../../algebra/integers.js";
import type { BackendOptions } from "../../backend/runtime/choice.js";
import { TupleCache } from "../../support/cache.js";
import { checkInteger, checkOptions } from "../../support/checks.js";
import { typeError, valueError } from "../../support/errors.js";
import type { Bytes } from "../../support/symbols.js";
import type { Unsure } from "../../support/widths.js";
import { codeWithConsecutiveRoots } from "../linear/generalised/consecutive-roots.js";
import { codeWithRoots, RootSet } from "./roots.js";

/** The generator's roots are α^(rootStep·(firstRoot + i)), as in libfec. */
export interface RootOptions {
  /** The default is 1. */
  firstRoot?: number;
  /** The default is 1. */
  rootStep?: number;
}

/** A Reed–Solomon code, by its lengths, field and roots. */
export interface ReedSolomonOptions<S extends Bytes = Unsure> extends RootOptions, BackendOptions {
  /** The symbols in a word. Below the field's order minus 1, the code is shortened. */
  n: number;
  /** The symbols in a message. */
  k: number;
  /** The default is GF(256) up to n = 255, and above that the smallest GF(2^m) that fits. */
  field?: Field<S>;
}

/** A BCH code, by n with either k or t. */
export interface BCHOptions<S extends Bytes = Unsure> extends RootOptions, BackendOptions {
  /** The symbols in a word: any length coprime to the alphabet's order. For any other length, shorten a longer code. */
  n: number;
  /** The symbols in a message. Give this or `t`. */
  k?: number;
  /** The errors to correct. The code may turn out to correct more. */
  t?: number;
  /** The field of the symbols. The default is GF(2). */
  alphabet?: Field<S>;
  /** The field of the roots. The default is the smallest extension of the alphabet with an element of order n. */
  field?: Field;
  /** The element of `field` that stands for the alphabet's x. The default is the smallest root of its modulus. */
  subfieldGenerator?: number;
  /**
   * The number of leading message symbols that are zero and not sent. `n` and `k` are the sizes before shortening. The
   * default is 0.
   */
  shortenedBy?: number;
}

/** The options of a BCH or Reed–Solomon code, checked and with every default filled in. */
export interface BCHParameters extends Required<RootOptions>, BackendOptions {
  readonly rooted: RootedCode;
  /** The length after shortening. */
  readonly n: number;
}

const codes = /* @__PURE__ */ new TupleCache<RootedCode>(32 * MAX_ORDER, (code) => code.generator.degree + 1024);

const MAX_LENGTH = MAX_ORDER - 1;
const REED_SOLOMON_OPTIONS = ["n", "k", "field", "firstRoot", "rootStep", "backend"] as const;
const BCH_OPTIONS = [
  "n",
  "k",
  "t",
  "alphabet",
  "field",
  "subfieldGenerator",
  "shortenedBy",
  "firstRoot",
  "rootStep",
  "backend",
] as const;

function checkRoots({ firstRoot = 1, rootStep = 1 }: RootOptions, field: Field): Required<RootOptions> {
  return { firstRoot: field.check("firstRoot", firstRoot), rootStep: field.check("rootStep", rootStep, 1) };
}

export function readReedSolomon(options: ReedSolomonOptions): BCHParameters {
  checkOptions("ReedSolomon", options, REED_SOLOMON_OPTIONS);
  const n = checkInteger("n", options.n, 2);
  const field =
    options.field === undefined
      ? GF(n < 256 ? 256 : 2 ** (32 - Math.clz32(Math.min(n, MAX_LENGTH))))
      : checkField("field", options.field);
  const units = field.order - 1;
  if (n > units) throw valueError(`n must be at most ${units} in ${field.name}, got ${n}`);
  const r = n - checkInteger("k", options.k, 1, n - 1);
  const { firstRoot, rootStep } = checkRoots(options, field);

  const length = units / gcd(rootStep, units);
  if (length < n) {
    const rule = `give α^rootStep an order of at least n = ${n} in ${field.name}, as any step coprime to ${units} does`;
    throw valueError(`rootStep must ${rule}, got ${rootStep}, which gives ${length}`);
  }
  const key = [field.id, firstRoot, rootStep, r];
  const code = codes.get(key) ?? codes.add(key, codeWithConsecutiveRoots(identityOf(field), rootStep, firstRoot, r));
  return { rooted: code, n, firstRoot, rootStep, backend: options.backend };
}

function identityOf(field: Field): Embedding {
  return new Embedding("field", field, field);
}

function checkRootField(given: Field | undefined, alphabet: Field, n: number, shortening: () => string): Field {
  const hint = (): string => shortening() || "; take a longer code and shorten it";
  if (gcd(n, alphabet.order) !== 1) {
    throw valueError(`n must be coprime to the alphabet's order ${alphabet.order}, got ${n}${hint()}`);
  }
  const field = given ?? rootFieldOf(alphabet, n);
  if (!field) {
    const rule = `divide ${alphabet.order}^m − 1 for a field of at most ${MAX_ORDER} elements`;
    throw valueError(`n must ${rule}, got ${n}${hint()}`);
  }
  if ((field.order - 1) % n) {
    throw valueError(`n must divide ${field.order - 1} in ${field.name}, got ${n}${hint()}`);
  }
  return field;
}

/** Names the shortest primitive code that can be shortened to what the options ask for, if there is one. */
function shorteningOf({ n, k, t, alphabet = GF(2), field, firstRoot = 1 }: BCHOptions): string {
  for (let length = (field ?? alphabet).order - 1; length <= MAX_LENGTH; length = (length + 1) * alphabet.order - 1) {
    const roots = new RootSet(length, alphabet.order, Number.isInteger(firstRoot) ? Math.abs(firstRoot) : 1);
    while (length > n && roots.size < n && (k ? roots.size < n - k : roots.reach < 2 * (t ?? 0))) roots.grow();
    if (roots.size && roots.size < n && (!k || roots.size === n - k)) {
      return `; for the shortened code, use new BCH({ n: ${length}, k: ${length - roots.size} }).shorten(${length - n})`;
    }
    if (field) break;
  }
  return "";
}

export function readBCH(options: BCHOptions): BCHParameters {
  const { k, t, subfieldGenerator, shortenedBy = 0 } = checkOptions("BCH", options, BCH_OPTIONS);
  const n = checkInteger("n", options.n, 2, MAX_LENGTH);
  const alphabet = options.alphabet === undefined ? GF(2) : checkField("alphabet", options.alphabet);
  if (k !== undefined) checkInteger("k", k, 1, n - 1);
  if (t !== undefined) checkInteger("t", t, 1, n);
  if (options.field !== undefined) checkSubfield("alphabet", alphabet, checkField("field", options.field));
  const shortening = (): string => shorteningOf(options);
  const field = checkRootField(options.field, alphabet, n, shortening);
  const { firstRoot, rootStep } = checkRoots(options, field);
  if (gcd(rootStep, n) !== 1) throw valueError(`rootStep must be coprime to n = ${n}, got ${rootStep}`);
  if (k === undefined && t === undefined) throw typeError("BCH must be given k or t, got neither");
  if (subfieldGenerator !== undefined) field.check("subfieldGenerator", subfieldGenerator);

  const key = [field.id, firstRoot, rootStep, n, k ?? 0, t ?? 0, alphabet.id, subfieldGenerator ?? -1];
  let code = codes.get(key);
  if (!code) {
    const embedding = new Embedding("alphabet", alphabet, field, subfieldGenerator);
    const roots = chooseRoots(() => new RootSet(n, alphabet.order, firstRoot), k, t, shortening);
    const rootLog = ((field.order - 1) / n) * (rootStep % n);
    code = codes.add(key, codeWithRoots(embedding, rootLog, roots));
  }
  checkInteger("shortenedBy", shortenedBy, 0, n - code.generator.degree - 1);
  return { rooted: code, n: n - shortenedBy, firstRoot, rootStep, backend: options.backend };
}

function chooseRoots(
  start: () => RootSet,
  k: number | undefined,
  t: number | undefined,
  shortening: () => string,
): RootSet {
  const roots = start();
  const n = roots.length;
  const describe = (size: number): string => {
    const other = start();
    while (other.size < size) other.grow();
    return `(${n}, ${n - size}) with t = ${other.longestRun().count >> 1}`;
  };

  let fewer = 0;
  while (roots.size < n && (k === undefined ? roots.reach < 2 * (t ?? 0) : roots.size < n - k)) {
    fewer = roots.size;
    roots.grow();
  }
  if (k === undefined) {
    if (roots.size < n) return roots;
    throw valueError(`t must leave room for a message, got ${t}; the strongest code is ${describe(fewer)}`);
  }
  if (roots.size !== n - k) {
    const nearest = [fewer, roots.size].filter((size) => size > 0 && size < n).map(describe);
    const list = `${nearest.length > 1 ? "are" : "is"} ${nearest.join(" and ")}`;
    throw valueError(`k must be that of a BCH code of length ${n}, got ${k}; the nearest ${list}${shortening()}`);
  }
  // A t below what the code corrects is accepted if it leads to this same code.
  const corrects = roots.longestRun().count >> 1;
  if (
    t !== undefined &&
    (t > corrects || (t < corrects && chooseRoots(start, undefined, t, shortening).size !== roots.size))
  ) {
    throw valueError(`t must agree with k, got ${t} for the code ${describe(roots.size)}`);
  }
  return roots;
}
