import type { BackendOptions } from "../backend/select.js";
import type { Codec } from "../codes/core/codec.js";
import { checkChoice, checkOptions } from "../support/checks.js";
import { aztec, dataMatrix, maxiCode, pdf417, qrCode } from "./presets/barcodes.js";
import { dvbS2 } from "./presets/dvb-s2.js";
import { atsc, ccsds, dvb, g709, ieee8023, linuxNand, pocsag } from "./presets/links.js";
import { qrFormat, qrVersion } from "./presets/qr.js";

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

type Row = [
  name: string,
  standard: string,
  create: (options: never) => Codec,
  required?: string[],
  optional?: string[],
];

const ROWS: Row[] = [
  ["qr", "ISO/IEC 18004", qrCode, ["n", "k"]],
  ["qr-format", "ISO/IEC 18004", qrFormat],
  ["qr-version", "ISO/IEC 18004", qrVersion],
  ["data-matrix", "ISO/IEC 16022", dataMatrix, ["n", "k"]],
  ["aztec", "ISO/IEC 24778", aztec, ["bits", "n", "k"]],
  ["maxicode", "ISO/IEC 16023", maxiCode, ["n", "k"]],
  ["pdf417", "ISO/IEC 15438", pdf417, ["n", "k"]],
  ["ccsds", "CCSDS 131.0-B", ccsds, [], ["k", "basis", "virtualFill"]],
  ["dvb", "ETSI EN 300 744", dvb],
  ["atsc", "ATSC A/53", atsc],
  ["g709", "ITU-T G.709", g709],
  ["ieee802.3", "IEEE 802.3 clause 91", ieee8023, ["n"]],
  ["dvb-s2", "ETSI EN 302 307", dvbS2, ["rate"], ["frame", "packed"]],
  ["pocsag", "ITU-R M.584", pocsag],
  ["linux-nand", "Linux drivers/mtd/nand/ecc-sw-bch.c", linuxNand, [], ["stepSize", "strength"]],
];

/** Every preset that {@link preset} knows. */
export function presets(): Preset[] {
  return ROWS.map(([name, standard, , required = [], optional = []]) => ({
    name,
    standard,
    required: [...required],
    optional: [...optional],
  }));
}

/** A standard's code by its name, in any letter case. The options are those of the preset's own function. */
export function preset(name: string, options: BackendOptions | Record<string, unknown> = {}): Codec {
  const names = ROWS.map(([known]) => known);
  const index = names.indexOf(checkChoice("name", typeof name === "string" ? name.toLowerCase() : name, names));
  const [known, , create, required = [], optional = []] = ROWS[index];
  return create(
    checkOptions(known, options as Record<string, unknown>, [...required, ...optional, "backend"]) as never,
  );
}
