import type { BackendOptions } from "../backend/runtime/choice.js";
import { CRC, type CRCOptions } from "../checksums/crc.js";
import { checkCount, checkOptions, show, wrongType } from "../support/checks.js";
import { valueError } from "../support/errors.js";
import { CRC_ROWS } from "./crc-parameters.js";

/** One CRC of the catalogue. */
export interface CRCCatalogueEntry {
  name: string;
  aliases: string[];
  parameters: Required<Omit<CRCOptions, "backend">>;
}

/**
 * Every CRC of Greg Cook's catalogue.
 *
 * @example
 * crcCatalogue().find(({ aliases }) => aliases.includes("CRC-32C")).parameters.poly; // => 0x1edc6f41
 */
export function crcCatalogue(): CRCCatalogueEntry[] {
  return CRC_ROWS.map(([name, poly, init, reflects, xorout, aliases]) => ({
    name,
    aliases: aliases?.split(" ") ?? [],
    parameters: {
      width: parseInt(name.slice(4)),
      poly,
      init,
      refin: reflects === "both",
      refout: reflects !== "none",
      xorout,
    },
  }));
}

/** Every name and alias of a CRC wider than 32 bits has one of these widths in it. The first test is true of a name
 * that is no literal. */
export type CRCNamed<Name extends string> =
  // eslint-disable-next-line @typescript-eslint/no-generated-empty-object-type -- it fits only a record that needs no key
  Record<never, never> extends Record<Name, 0>
    ? CRC
    : Name extends `${string}${40 | 64 | 82}${string}`
      ? CRC
      : CRC<number>;

let byName: Map<string, CRCCatalogueEntry> | undefined;

/** A name without its punctuation and spaces, in capitals. No two CRCs of the catalogue share one. */
const letters = (text: string): string => text.toUpperCase().replace(/[^\p{L}\p{N}]/gu, "");

/** People use "CCITT" for any CRC with the generator 0x1021. */
const isCCITT = (name: string): boolean => /^(CRC)?(16)?CCITT(16)?$/.test(letters(name));

function entryFor(name: string): CRCCatalogueEntry | undefined {
  byName ??= new Map(
    crcCatalogue().flatMap((entry) => [entry.name, ...entry.aliases].map((key) => [letters(key), entry])),
  );
  const entry = byName.get(letters(name));
  // Only the catalogue's own spelling shows that its meaning of the word is wanted.
  return !isCCITT(name) || entry?.aliases.includes(name.trim().toUpperCase()) ? entry : undefined;
}

/** The CRCs that people might mean by a name that the catalogue does not have. */
function candidatesFor(name: string): string[] {
  const wanted = letters(name);
  const width = Number(/^CRC(\d+)$/.exec(wanted)?.[1]);
  const matches = ({ name: own, aliases, parameters }: CRCCatalogueEntry): boolean => {
    if (width) return parameters.width === width;
    if (isCCITT(name)) return parameters.width === 16 && parameters.poly === 0x1021;
    return wanted.length > 2 && wanted !== "CRC" && [own, ...aliases].some((other) => letters(other).includes(wanted));
  };
  return crcCatalogue()
    .filter(matches)
    .map((entry) => entry.name);
}

/**
 * A CRC by its name or alias in the catalogue, in any letter case and punctuation.
 *
 * @throws RangeError for any other name. The message lists the CRCs that it may mean.
 * @example
 * crc("crc16modbus").checksum([0x01, 0x05, 0x00, 0x01, 0xff, 0x00]); // => 0xfadd
 */
export function crc<Name extends string>(name: Name, options?: BackendOptions): CRCNamed<Name>;
/** The same for a name that the compiler does not know. */
export function crc(name: string, options?: BackendOptions): CRC;
export function crc(name: string, options: BackendOptions = {}): CRC {
  if (typeof name !== "string") throw wrongType("name", "a string", name);
  checkCount("name", name.length, 256);
  const { backend } = checkOptions("crc", options, ["backend"]);
  const entry = entryFor(name);
  if (entry) {
    const { width, poly, init, refin, refout, xorout } = entry.parameters;
    return new CRC({ width, poly, init, refin, refout, xorout, backend });
  }
  const candidates = candidatesFor(name);
  const advice = candidates.length ? `it may mean ${candidates.join(", ")}` : "crcCatalogue() lists them";
  throw valueError(`name must be that of one CRC in the catalogue, got ${show(name)}; ${advice}`);
}
