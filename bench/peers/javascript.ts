import { join } from "node:path";
import { ReedSolomon } from "errata";
import type { Contestant } from "../harness/contestants.js";
import { inputInPlace, sampleSize } from "../harness/workload.js";
import { SOURCES, timeDriver } from "./toolchain.js";

/** A port runs in a process of its own, as it slows by half in a heap that other contestants have used. */
export function zxingPort(name: string): Contestant {
  return {
    name,
    time(operation, workload) {
      const { code, erased } = workload;
      if (!(code instanceof ReedSolomon) || erased || code.rootStep !== 1) return undefined;
      const { n, k, field, firstRoot } = code;
      const count = sampleSize(workload);
      const seconds = timeDriver(
        [process.execPath, ...process.execArgv, join(SOURCES, "zxing-driver.ts")],
        Int32Array.from(inputInPlace(operation, workload).subarray(0, count * n)),
        Int32Array.from(workload.codewords.subarray(0, count * n)),
        [name, operation, field.modulus, field.order, firstRoot, n, k],
      );
      return (seconds * workload.count) / count;
    },
  };
}
