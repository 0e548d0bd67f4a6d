import type { BackendOptions } from "../backend/runtime/choice.js";
import type { Codec } from "../codes/core/codec.js";
import { checkChoice, checkOptions } from "../support/checks.js";
import type { Bytes } from "../support/symbols.js";
import type { Definition } from "./presets/definition.js";
import barcodes from "./presets/barcodes.js";
import dvbS2 from "./presets/dvb-s2.js";
import flash from "./presets/flash.js";
import links from "./presets/links.js";
import paging from "./presets/paging.js";
import qr from "./presets/qr.js";
import radio from "./presets/radio.js";

/** A preset in the registry. */
export interface Preset {
  name: string;
  /** The document that defines it. */
  standard: string;
  /** The options that it must be given. */
  required: string[];
  /** Those that it may be given, beside `backend`. */
  optional: string[];
}

/** Every preset, in the order that they are listed. */
export function definitions(): Definition[] {
  return [qr, barcodes, links, dvbS2, paging, flash, radio].flat();
}

/**
 * Every preset that {@link preset} knows.
 *
 * @example
 * presets().find(({ name }) => name === "qr").required; // => ["n", "k"]
 */
export function presets(): Preset[] {
  return definitions().map(({ name, standard, required = [], optional = [] }) => ({
    name,
    standard,
    required: [...required],
    optional: [...optional],
  }));
}

type Known = (
  typeof qr | typeof barcodes | typeof links | typeof dvbS2 | typeof paging | typeof flash | typeof radio
)[number];

/** The names that the compiler knows. Any other string counts as all of them at once, and its options are not checked. */
export type PresetName = Known["name"] | Uppercase<Known["name"]>;

type Create<Name extends PresetName> = Extract<Known, { name: Lowercase<Name> }>["create"];
type Wanted<Name extends PresetName> = NonNullable<Parameters<Create<Name>>[0]>;

/** Options as they were given, but for unknown keys and values that cannot be right. A plain `string` may be right. */
type Checked<Given, Options> = string extends keyof Given
  ? Given
  : {
      [Key in keyof Given]: Options extends unknown
        ? Key extends keyof Options
          ? [Given[Key] & Options[Key]] extends [never]
            ? Options[Key]
            : Given[Key]
          : never
        : never;
    } & { [Key in keyof Options]: unknown };

/** What follows a preset's name. */
export type PresetArguments<Name extends PresetName, Given> = PresetName extends Name
  ? [options?: BackendOptions | Record<string, unknown>]
  : object extends Wanted<Name>
    ? [options?: Given & Checked<Given, Wanted<Name>>]
    : [options: Given & Checked<Given, Wanted<Name>>];

/** A preset's code: over bytes if it is so with all options. */
export type PresetCode<Name extends PresetName> =
  ReturnType<ReturnType<Create<Name>>["encode"]> extends Bytes ? Codec<Bytes> : Codec;

let byName: Map<string, Definition> | undefined;

/**
 * A standard's code by its name, in any letter case. The options are those of the preset's own function.
 *
 * @throws RangeError if there is no such preset, or it has no code with these options.
 * @example
 * preset("dvb-s2", { rate: "1/2" }).k; // => 32208
 */
export function preset<Name extends PresetName, const Given extends object = Record<string, never>>(
  name: Name | (string & {}),
  ...options: PresetArguments<Name, Given>
): PresetCode<Name>;
export function preset(name: string, options: object = {}): Codec {
  byName ??= new Map(definitions().map((definition) => [definition.name, definition]));
  const known = checkChoice("name", typeof name === "string" ? name.toLowerCase() : name, [...byName.keys()]);
  const { create, required = [], optional = [] } = byName.get(known) as Definition;
  return create(
    checkOptions(known, options as Record<string, unknown>, [...required, ...optional, "backend"]) as never,
  );
}
