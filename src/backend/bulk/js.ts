import type { BulkEngine } from "./contract.js";
import { addChecks, removeChecks } from "./js-checks.js";
import { updateCrc, updateLimb } from "./js-crc.js";
import { multiplyShards } from "./js-shard-products.js";
import { transpose } from "../../support/transpose.js";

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
