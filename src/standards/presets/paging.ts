// The short binary codes of pagers.

import type { BackendOptions } from "../../backend/runtime/choice.js";
import { BCH } from "../../codes/cyclic/bch.js";
import { extend } from "../../codes/derived/extended.js";
import type { LinearCode } from "../../codes/linear/linear-code.js";
import { checkOptions } from "../../support/checks.js";
import type { Bytes } from "../../support/symbols.js";
import type { Definition } from "./definition.js";

/**
 * A 32-bit pager codeword (ITU-R M.584): BCH(31,21), and a last bit for even parity.
 *
 * @throws TypeError for an unknown option.
 * @example
 * decodeInteger(pocsag(), 0x7cd215d9).codeword; // => 0x7cd215d8
 */
export function pocsag(options: BackendOptions = {}): LinearCode<Bytes> {
  return extend(new BCH({ n: 31, k: 21, backend: checkOptions("pocsag", options, ["backend"]).backend }));
}

export default [{ name: "pocsag", standard: "ITU-R M.584", create: pocsag }] as const satisfies Definition[];
