// The errata command, which uses only the library's public entry points. Start here: this file lists the subcommands, and
// program.ts runs them. commands/ has one file for each. They share options/ for common flags, parse/ for reading text,
// io/ for files and pipes, and report/ for formatting results.

import { addCorrupt } from "./commands/corrupt.js";
import { addCrc } from "./commands/crc.js";
import { addDecode } from "./commands/decode.js";
import { addDesign } from "./commands/design.js";
import { addEncode } from "./commands/encode.js";
import { addExplain } from "./commands/explain.js";
import { addField } from "./commands/field.js";
import { addIdentify } from "./commands/identify.js";
import { addInfo } from "./commands/info.js";
import { addPresets } from "./commands/presets.js";
import { addProtect } from "./commands/protect.js";
import { addReceive } from "./commands/receive.js";
import { addRenew } from "./commands/renew.js";
import { addRepair } from "./commands/repair.js";
import { addSectors } from "./commands/sectors.js";
import { addSimulate } from "./commands/simulate.js";
import { addTransmit } from "./commands/transmit.js";
import { addVerify } from "./commands/verify.js";
import { run } from "./program.js";

run([
  addProtect,
  addVerify,
  addRepair,
  addRenew,
  addEncode,
  addDecode,
  addCorrupt,
  addReceive,
  addTransmit,
  addInfo,
  addField,
  addPresets,
  addExplain,
  addDesign,
  addIdentify,
  addCrc,
  addSectors,
  addSimulate,
]);
