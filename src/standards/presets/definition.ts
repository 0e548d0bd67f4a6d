// The presets, which are the codes of standards with their parameters filled in. There is a file for each family of
// standards, and paging.ts is the shortest example. A file's named exports are its functions, which errata/standards
// re-exports. Its default export is a list of `Definition`s, which the registry, the command and `identify` read.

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
  required?: readonly string[];
  optional?: readonly string[];
  /**
   * The sets of options with which this preset might equal a given code. `identify` tries each, so extra ones do no
   * harm. A preset that takes no options can omit this.
   */
  optionsFor?: (code: Codec) => PresetOptions[];
}
