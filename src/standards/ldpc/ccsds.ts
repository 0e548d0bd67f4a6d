import { range } from "../../algebra/integers.js";
import type { Circulant } from "../../backend/ldpc/index.js";
import type { PackingOptions } from "../../codes/core/binary-encoder.js";
import { LDPCCode } from "../../codes/ldpc/ldpc-code.js";
import { checkInteger, checkOptions } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import { AR4JA, C2_GENERATOR, CIRCULANTS, PHI, THETA } from "./ccsds-tables.js";
import { layersOfTable, plainCode, rowsOfTable } from "./tables.js";

/**
 * An LDPC code of CCSDS, by its sizes. AR4JA has k of 1024, 4096 or 16384, at the rates 1/2, 2/3 and 4/5. The telecommand codes
 * are (128, 64), (256, 128) and (512, 256). C2 is (8160, 7136), or (8176, 7154) before shortening.
 */
export interface CCSDSLDPCOptions extends PackingOptions {
  n: number;
  k: number;
}

/** A permutation of M bits is four circulants of M/4. The last M variables are not sent. */
function ar4ja(n: number, k: number, packed?: boolean): LDPCCode {
  const m = (n - k) / 2;
  const [z, phi, dropped] = [m / 4, rowsOfTable(PHI), 8 - k / m];
  const layers = layersOfTable(AR4JA).flatMap((row) =>
    range(0, 4).map((j) =>
      row
        .filter(([column]) => column >= dropped)
        .map(([column, permutation]): Circulant => {
          const first = 4 * (column - dropped);
          if (!permutation) return [first + j, 0];
          return [
            first + ((Number(THETA[permutation - 1]) + j) % 4),
            phi[permutation - 1][7 * j + Math.log2(m) - 7] % z,
          ];
        }),
    ),
  );
  return plainCode(z, 4 * (11 - dropped), layers, n, k, packed);
}

/** H has two dependent rows, so the generator fixes the parity. The shortened code drops 18 zeros in front, and sends two at the end. */
function c2(n: number, k: number, packed = false): LDPCCode {
  const fill = 7154 - k;
  return new LDPCCode({
    lifting: 511,
    columns: 16,
    layers: layersOfTable(CIRCULANTS.C2),
    n,
    sent: [[fill, 8176 - fill, 0, 1]],
    message: [[fill, k]],
    fillers: [0, fill],
    generator: C2_GENERATOR.replace(/\s/g, "").match(/.{256}/g) ?? [],
    packed,
  });
}

/**
 * An LDPC code of CCSDS 131.0-B, section 7, or a telecommand code of CCSDS 231.0-B, section 4.
 *
 * @throws RangeError if the standards have no code of these sizes.
 * @example
 * ccsdsLDPC({ n: 2048, k: 1024 }).checks().length; // => 1536
 */
export function ccsdsLDPC(options: CCSDSLDPCOptions): LDPCCode {
  const { packed } = checkOptions("ccsdsLDPC", options, ["n", "k", "packed"]);
  const [n, k] = [checkInteger("n", options.n), checkInteger("k", options.k)];
  if ([1024, 4096, 16384].includes(k) && [2, 1.5, 1.25].includes(n / k)) return ar4ja(n, k, packed);
  if ([64, 128, 256].includes(k) && n === 2 * k) return plainCode(n / 8, 8, layersOfTable(CIRCULANTS[n]), n, k, packed);
  if ((n === 8160 && k === 7136) || (n === 8176 && k === 7154)) return c2(n, k, packed);
  throw valueError(
    `n and k must be (128, 64), (256, 128), (512, 256), (8160, 7136), (8176, 7154), or k of 1024, 4096 or 16384 at rate 1/2, 2/3 or 4/5, got (${n}, ${k})`,
  );
}
