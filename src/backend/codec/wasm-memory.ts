import type { RootedCode } from "../../algebra/decoding/rooted-code.js";
import { gcd } from "../../algebra/integers.js";
import type { BitOrder } from "../engine/engine.js";
import { type Exports, type Pointer, moduleLoader } from "../runtime/instantiate.js";
import { divisionRows, remainderBytes, symbolStride } from "./division.js";
import { binary, type instantiate as generated } from "./generated.js";

type Kernels = Exports<typeof generated>;

function packingOf({ Packing }: Kernels, code: RootedCode, bitOrder: BitOrder | undefined): number {
  if (bitOrder) return (bitOrder === "lsb" ? Packing.Lsb : Packing.Msb).value;
  const stride = symbolStride(code);
  return (stride === 1 ? Packing.Bits : stride === 8 ? Packing.Bytes : Packing.Pairs).value;
}

/**
 * The kernels' memory: a staging area, and after it a cache of tables that holds at least the largest code's. When
 * the cache is full all are dropped, and each code rebuilds its own when next used.
 *
 * The memory never grows. Growing would detach its buffer, and after the first detachment V8 checks for one at every
 * typed-array access in the process.
 */
export class KernelMemory {
  readonly kernels: Kernels;
  // Each view covers its own area and no more, so no copy can reach a table.
  readonly words8: Uint8Array<ArrayBuffer>;
  readonly words16: Uint16Array<ArrayBuffer>;
  readonly messages8: Uint8Array<ArrayBuffer>;
  readonly messages16: Uint16Array<ArrayBuffer>;
  readonly flags: Uint8Array;
  readonly corrections: Int32Array;
  readonly powers: Int32Array;
  readonly #bytes: Uint8Array;
  readonly #tables = new Map<string, Pointer>();
  #end: Pointer = 0;

  constructor(kernels: Kernels) {
    const { memory, WORDS, MESSAGES, FLAGS, CORRECTIONS, POWERS, STAGE_BYTES, STAGE_WORDS } = kernels;
    const { buffer } = memory;
    const size = STAGE_BYTES.value;
    this.kernels = kernels;
    this.words8 = new Uint8Array(buffer, WORDS.value, size);
    this.words16 = new Uint16Array(buffer, WORDS.value, size / 2);
    this.messages8 = new Uint8Array(buffer, MESSAGES.value, size);
    this.messages16 = new Uint16Array(buffer, MESSAGES.value, size / 2);
    this.flags = new Uint8Array(buffer, FLAGS.value, size);
    this.corrections = new Int32Array(buffer, CORRECTIONS.value, STAGE_WORDS.value);
    this.powers = new Int32Array(buffer, POWERS.value, kernels.MAX_SYMBOLS.value);
    this.#bytes = new Uint8Array(buffer);
    this.#dropTables();
  }

  /** Where a code's tables are. The next call may drop them to make room, so the pointer must not be kept. */
  tablesOf(key: string, code: RootedCode, bitOrder: BitOrder | undefined): Pointer {
    return this.#tables.get(key) ?? this.#build(key, () => this.#buildCode(code, bitOrder));
  }

  /** `attempt` returns nothing where the memory runs out. Then all tables are dropped, and it is made once more. */
  #build(key: string, attempt: () => Pointer | undefined): Pointer {
    let pointer = attempt();
    if (pointer === undefined) {
      this.#dropTables();
      pointer = attempt();
    }
    if (pointer === undefined) throw new Error("the kernels' memory is too small for one code's tables");
    this.#tables.set(key, pointer);
    return pointer;
  }

  #dropTables(): void {
    this.#tables.clear();
    this.#end = Math.ceil(this.kernels.scratchEnd() / 64) * 64;
  }

  /** Takes the memory up to `end`, if there is that much and room for the next header. */
  #reserve(end: Pointer): boolean {
    if (end + this.kernels.HEADER_BYTES.value > this.#bytes.length) return false;
    this.#end = end;
    return true;
  }

  #buildCode(code: RootedCode, bitOrder: BitOrder | undefined): Pointer | undefined {
    const { kernels } = this;
    const { alphabet, embedding } = code;
    const field = this.#fieldOf(code);
    if (field === undefined) return undefined;
    const pointer = this.#end;
    const end = kernels.planCode(
      pointer,
      field,
      packingOf(kernels, code, bitOrder),
      alphabet.degree,
      code.generator.degree,
      code.firstRoot,
      code.rootCount,
      (code.field.order - 1) / code.length,
      Number(code.hasOtherRoots),
      Number(!embedding.isIdentity),
    );
    if (!this.#reserve(end)) return undefined;

    const input = kernels.codeInput(pointer);
    const basis = new Uint16Array(this.#bytes.buffer, input, alphabet.degree);
    for (let bit = 0; bit < basis.length; bit++) basis[bit] = embedding.lift(1 << bit);
    const rowBytes = Math.ceil(remainderBytes(code) / 16) * 16;
    this.#bytes.set(
      divisionRows(code, bitOrder, kernels.codeStep(pointer), rowBytes),
      input + kernels.BASIS_BYTES.value,
    );
    kernels.buildCode(pointer);
    return pointer;
  }

  /** Logarithms are to a base ω with β = ω^((q − 1)/length), so that a position is a plain quotient of a logarithm. */
  #fieldOf({ field, rootLog, length }: RootedCode): Pointer | undefined {
    const { units, exp } = field.arithmetic;
    let omegaLog = rootLog / (units / length);
    while (gcd(omegaLog, units) !== 1) omegaLog += length;
    const omega = exp[omegaLog];

    const key = `${field.modulus} ${omega}`;
    const known = this.#tables.get(key);
    if (known !== undefined) return known;
    const pointer = this.#end;
    if (!this.#reserve(pointer + this.kernels.fieldBytes(field.degree))) return undefined;
    this.kernels.buildField(pointer, field.degree, field.modulus, omega);
    this.#tables.set(key, pointer);
    return pointer;
  }
}

export const loadKernels = /* @__PURE__ */ moduleLoader((kernels: Kernels) => new KernelMemory(kernels), binary);
