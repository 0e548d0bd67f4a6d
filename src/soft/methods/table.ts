// The methods of `SoftDecoder`. The constructor, its JSON and the command all read this one table.

import type { Backend, BackendOptions } from "../../backend/runtime/choice.js";
import { scannerOf } from "../../backend/scan/index.js";
import { checkProduct } from "../../codes/derived/product.js";
import { BitLayout } from "../../codes/general/bit-layout.js";
import { checkChoice, checkInteger, checkOptions } from "../../support/checks.js";
import type { Method } from "../core/method.js";
import { maximumLikelihood, orderedStatistics } from "./osd.js";
import { chase, generalisedMinimumDistance } from "./trials.js";
import { turbo } from "./turbo.js";

/** A method of soft decoding, and its settings. */
export type SoftMethod =
  | { method: "ml" }
  /** `order` is the most flips among the most reliable bits. The default is 2. */
  | { method: "osd"; order?: number }
  /** `flips` is how many of the least reliable positions are tried both ways. The default is 4. */
  | { method: "chase"; flips?: number }
  | { method: "gmd" }
  /** For a binary product code. The defaults are 8 `iterations` and 5 `flips`. */
  | { method: "turbo"; iterations?: number; flips?: number };

interface Entry<Settings> {
  /** Every setting with its default, in the order that the command takes them. */
  defaults: Settings;
  /** Whether it runs on the code's own decoder, and so on the code's back end. */
  usesCode?: boolean;
  create(layout: BitLayout, settings: Settings, backend: Backend | undefined): Method;
}

export const METHODS: { [One in SoftMethod as One["method"]]: Entry<Required<Omit<One, "method">>> } = {
  ml: { defaults: {}, create: (layout, _, backend) => maximumLikelihood(layout, backend) },
  osd: {
    defaults: { order: 2 },
    create: (layout, { order }, backend) => orderedStatistics(layout, checkInteger("order", order, 0), backend),
  },
  chase: {
    defaults: { flips: 4 },
    usesCode: true,
    create: (layout, { flips }, backend) => chase(layout, scannerOf(backend), checkInteger("flips", flips, 0, 16)),
  },
  gmd: {
    defaults: {},
    usesCode: true,
    create: (layout, _, backend) => generalisedMinimumDistance(layout, scannerOf(backend)),
  },
  turbo: {
    defaults: { flips: 5, iterations: 8 },
    usesCode: true,
    create: (layout, { iterations, flips }) => turbo(checkProduct("code", layout.code), iterations, flips),
  },
};

/**
 * The methods of `SoftDecoder`, each with its settings at their defaults.
 *
 * @example
 * softMethods().find(({ method }) => method === "osd").order; // => 2
 */
export function softMethods(): Required<SoftMethod>[] {
  return Object.entries(METHODS).map(([method, { defaults }]) => ({ method, ...defaults }) as Required<SoftMethod>);
}

/** The method that some options name, with every default filled in. It refuses a setting of another method. */
export function readMethod(options: SoftMethod & BackendOptions): Required<SoftMethod> {
  const given = options as unknown as Record<string, unknown>;
  checkOptions("SoftDecoder", given, [...new Set(softMethods().flatMap(Object.keys)), "backend"]);
  const method = checkChoice("method", options.method, Object.keys(METHODS) as SoftMethod["method"][]);
  const defaults = Object.entries(METHODS[method].defaults);
  checkOptions(`the method "${method}"`, given, ["method", ...defaults.map(([key]) => key), "backend"]);
  const settings = defaults.map(([key, usual]) => [key, given[key] === undefined ? usual : given[key]]);
  return { method, ...Object.fromEntries(settings) } as Required<SoftMethod>;
}
