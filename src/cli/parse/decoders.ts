// The decoders that --decoder names.

import * as errata from "../../index.js";
import { quote, UsageError } from "../errors.js";
import { type AnyCode, isCodec, isConcatenated } from "./family.js";
import { toNumber } from "./numbers.js";

/** The settings of each, in the order in which they follow its name. */
const SETTINGS: Record<string, string[]> = {
  hard: [],
  iterative: ["iterations"],
  ...Object.fromEntries(errata.softMethods().map(({ method, ...settings }) => [method, Object.keys(settings)])),
  viterbi: [],
  ldpc: ["iterations", "osd"],
  "sum-product": ["iterations"],
};

/** Each name with its settings, for the help. */
export const DECODER_NAMES = Object.entries(SETTINGS)
  .map(([name, keys]) => (keys.length ? `${name}[:${keys.join().toUpperCase()}]` : name))
  .join(", ");

export interface ChosenDecoder {
  /** Its name with every setting. The code's own decoder has none. */
  name?: string;
  soft?: errata.SoftInputDecoder;
  /** A decoder of symbols. */
  hard?: (word: ArrayLike<number>, erasures?: number[]) => errata.Decoded;
}

/** A name, then after a colon its settings, by position or as key=value. */
export function parseDecoder(text: string | undefined, code: AnyCode): ChosenDecoder {
  if (isConcatenated(code)) {
    // The name is that of the inner code's decoder.
    const { name = "hard", soft: inner, hard } = parseDecoder(text, code.inner);
    if (hard) throw new UsageError(`it must be hard, or a decoder of ratios, for an inner code, got ${name}`);
    return { name, soft: new errata.ConcatenatedDecoder(code, { inner }) };
  }
  const own = isCodec(code) ? "hard" : code instanceof errata.LDPCCode ? "ldpc" : "viterbi";
  const [, written, list] = /^([^:]*):?(.*)$/s.exec(text ?? own) ?? [];
  const method = written.trim().toLowerCase();
  if (!Object.hasOwn(SETTINGS, method))
    throw new UsageError(`it must be one of ${Object.keys(SETTINGS).join(", ")}, got ${quote(written)}`);
  const keys = SETTINGS[method];
  const settings: Record<string, number | undefined> = {};
  for (const [i, item] of (list.trim() ? list.split(",") : []).entries()) {
    const [, key = keys[i], value] = /^(?:\s*(\w+)\s*=)?(.*)$/s.exec(item) ?? [];
    if (!keys.includes(key) || toNumber(value) === undefined)
      throw new UsageError(
        `${method} takes ${keys.map((one) => `${one}=NUMBER`).join(", ") || "no setting"}, got ${quote(item)}`,
      );
    settings[key] = toNumber(value);
  }
  const kind = { viterbi: "viterbi", ldpc: "ldpc", "sum-product": "ldpc" }[method] ?? "hard";
  if (kind !== own)
    throw new UsageError(`it must be ${own === "hard" ? "hard or a soft method" : own} for this code, got ${method}`);
  if (method === "viterbi") return { name: method, soft: new errata.ViterbiDecoder(code as never) };
  if (method === "ldpc" || method === "sum-product") {
    const soft = new errata.LDPCDecoder(code as never, { ...settings, method: method === "ldpc" ? undefined : method });
    const { iterations, osd } = soft.toJSON();
    return { name: `${method}:${[iterations, osd ?? []].flat().join()}`, soft };
  }
  if (method === "hard") return {};
  if (method === "iterative") {
    const { iterations = 8 } = settings;
    const hard: ChosenDecoder["hard"] = (word, erasures) =>
      errata.decodeIteratively(code as never, word, { iterations, erasures });
    // This refuses a code that is no product, before any run.
    hard(new Uint8Array(code.n));
    return { name: `iterative:${iterations}`, hard };
  }
  const soft = new errata.SoftDecoder(code as errata.Codec, { method, ...settings } as errata.SoftMethod);
  const filled = soft.toJSON() as unknown as Record<string, number>;
  return { name: keys.length ? `${method}:${keys.map((key) => filled[key]).join()}` : method, soft };
}
