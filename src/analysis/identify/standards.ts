import type { Codec } from "../../codes/core/codec.js";
import type { Definition, PresetOptions } from "../../standards/presets/definition.js";
import { definitions } from "../../standards/registry.js";

/** The arguments of `preset` that give a code. */
export interface StandardMatch {
  name: string;
  options: Record<string, number | string | boolean>;
}

/** The presets that are a given code. Those with fewer options come first, as they say more about it. */
export function standardsOf(code: Codec): StandardMatch[] {
  const wanted = JSON.stringify(code);
  const gives = ({ create }: Definition, options: PresetOptions): boolean => {
    try {
      return JSON.stringify(create(options as never)) === wanted;
    } catch (error) {
      // The standard has no code of this size.
      if (error instanceof RangeError) return false;
      throw error;
    }
  };
  return definitions()
    .flatMap((definition) =>
      (definition.optionsFor?.(code) ?? [{}])
        .filter((options) => gives(definition, options))
        .map((options) => ({ name: definition.name, options })),
    )
    .sort((a, b) => Object.keys(a.options).length - Object.keys(b.options).length);
}
