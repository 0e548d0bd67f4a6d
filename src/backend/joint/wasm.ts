import { type Exports, moduleLoader } from "../runtime/instantiate.js";
import { type Locate, type PowerChecks, zerosOf } from "./contract.js";
import { binary, relaxedBinary, type instantiate as generated } from "./generated.js";

function locatorOf(kernels: Exports<typeof generated>): Locate {
  const memory = new Uint8Array(kernels.memory.buffer);
  const side = kernels.SIDE.value;
  const [wordsAt, erasedAt] = [kernels.WORDS.value, kernels.ERASED.value];
  const values = memory.subarray(kernels.VALUES.value);
  let loaded: PowerChecks | undefined;
  const load = ({ field, points, rows }: PowerChecks): void => {
    const [{ arithmetic, order }, products, inverses] = [field, kernels.PRODUCTS.value, kernels.INVERSES.value];
    for (let c = 0; field.key !== loaded?.field.key && c < order; c++) {
      memory[inverses + c] = c && arithmetic.div(1, c);
      for (let i = 0; i < 32; i++)
        memory[products + 32 * c + i] = arithmetic.mul(c, ((i & 15) << ((i & 16) >> 2)) % order);
    }
    memory.set(points, kernels.POINTS.value);
    rows.forEach((row, j) => {
      memory.set(row, kernels.CHECKS.value + j * side);
    });
    kernels.takeChecks(points.length, rows.length);
  };
  return (checks, words, erased) => {
    const [n, r] = [checks.points.length, checks.rows.length];
    if (checks !== loaded) load(checks);
    loaded = checks;
    memory.set(words, wordsAt);
    if (erased) memory.set(erased, erasedAt);
    const degree = kernels.locate(n, r, words.length / n, Number(erased !== undefined));
    return { degree, positions: degree < r ? zerosOf(values, n) : [] };
  };
}

export const loadJoint = /* @__PURE__ */ moduleLoader(locatorOf, binary, relaxedBinary);
