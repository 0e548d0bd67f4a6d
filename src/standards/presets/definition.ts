// The presets, a file for each family of standards. A file exports its functions, which errata/standards passes on, and
// as its default export a list of their definitions, from which the registry, the command and `identify` learn of them.

import type { Codec } from "../../codes/core/codec.js";

/** The options of a preset, as the command and `identify` write them. */
export type PresetOptions = Record<string, number | string | boolean>;

export interface Definition {
  /** What `preset` and `--code` take. */
  name: string;
  /** The document that defines it. */
  standard: string;
  create: (options: never) => Codec;
  /** The options that it must be given, and those that it may be given beside `backend`. */
  required?: string[];
  optional?: string[];
  /**
   * The options with which it might be the given code. `identify` tries each, so it does no harm to name too many. A
   * preset that takes no option needs none.
   */
  optionsFor?: (code: Codec) => PresetOptions[];
}
