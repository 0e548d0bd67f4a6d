import type { Field } from "../../algebra/field.js";
import { checkChoice } from "../../support/checks.js";
import type { BulkEngine } from "../bulk/contract.js";
import type { Backend, Engine, Layout, RootedCode } from "../engine/engine.js";
import { jsBulk } from "../bulk/js.js";
import { JsEngine } from "../codec/js.js";
import { loadBulk } from "../bulk/wasm.js";
import { WasmEngine } from "../codec/wasm.js";
import type { Loaded } from "./instantiate.js";
import { loadKernels } from "../codec/wasm-memory.js";

/** Where the arithmetic runs. The choice changes no result. */
export interface BackendOptions {
  /** The default is "wasm" where it can run, else "js". Asking for "wasm" where it cannot run throws. */
  backend?: Backend;
}

export function checkBackend(backend: unknown): Backend | undefined {
  return backend === undefined ? undefined : checkChoice("backend", backend, ["wasm", "js"] as const);
}

/** The Wasm instance, unless JS is to be used. */
export function wasmFor<T>(wanted: Backend | undefined, load: () => Loaded<T>): T | undefined {
  if (checkBackend(wanted) === "js") return undefined;
  const result = load();
  if ("loaded" in result) return result.loaded;
  if (!wanted) return undefined;
  throw new Error(`backend "wasm" cannot run here: ${String(result.failure)}`, { cause: result.failure });
}

/** For each field of odd order that has kernels, how to make an engine on them. prime.ts fills it. */
export const oddFieldEngines = /* @__PURE__ */ new WeakMap<
  Field,
  (code: RootedCode, layout: Layout, wanted: Backend | undefined) => Engine | undefined
>();

export function createEngine(code: RootedCode, layout: Layout, wanted: Backend | undefined): Engine {
  const { field } = code;
  if (field.characteristic === 2) {
    const memory = wasmFor(wanted, loadKernels);
    return memory ? new WasmEngine(memory, code, layout) : new JsEngine(code, layout);
  }
  const create = oddFieldEngines.get(field);
  if (!create && checkBackend(wanted) === "wasm") {
    throw new RangeError(
      `backend must be "js" in ${field.name}, as the kernels serve GF(2^m) and primes from 17 to 1291, got "wasm"`,
    );
  }
  return create?.(code, layout, wanted) ?? new JsEngine(code, layout);
}

export function bulkEngine(wanted: Backend | undefined): BulkEngine {
  return wasmFor(wanted, loadBulk) ?? jsBulk;
}
