import type { BulkEngine } from "../bulk.js";
import { addChecks, removeChecks } from "./checks.js";
import { updateCrc, updateLimb } from "./crc.js";
import { multiplyShards } from "./shard-products.js";
import { transpose } from "./transpose.js";

export const jsBulk: BulkEngine = {
  backend: "js",
  updateCrc,
  updateLimb,
  addChecks(...args) {
    addChecks(this, ...args);
  },
  removeChecks(...args) {
    removeChecks(this, ...args);
  },
  multiplyShards,
  transpose,
};
