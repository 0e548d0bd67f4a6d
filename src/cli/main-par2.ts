// The command with PAR2's subcommands alone. Bundled apart, they start in half the time, which is much of a short check.

import { addProtect } from "./commands/protect.js";
import { addRenew } from "./commands/renew.js";
import { addRepair } from "./commands/repair.js";
import { addVerify } from "./commands/verify.js";
import { run } from "./program.js";

run([addProtect, addVerify, addRepair, addRenew]);
