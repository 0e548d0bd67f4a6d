import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as errata from "errata";
import { Pool } from "errata/parallel";
import { transformSync } from "esbuild";
import { describe, expect, it, onTestFinished } from "vitest";
import { workspace } from "../helpers/command.js";
import { full, root, thinned } from "../helpers/environment.js";
import { seeded } from "../helpers/random.js";
import { runModule } from "../helpers/run.js";
import { transmit } from "../helpers/words.js";

const { BCH, GF, Matrix, Polynomial, ReedSolomon } = errata;
const SMALL_HEAP = "--max-old-space-size=256";

it.runIf(full)("refuses whatever is past a limit, in a heap of 256 MB", async () => {
  const { code } = transformSync(readFileSync(join(root, "tests/helpers/oversized.ts"), "utf8"), { loader: "ts" });
  const report = "console.log(JSON.stringify(OVERSIZED.map(([call, part]) => [String(call), part, outcomeOf(call)])))";
  const outcomes = JSON.parse(await runModule(code + report, [SMALL_HEAP]));
  expect(outcomes.length).toBeGreaterThan(100);
  expect(outcomes.filter(([, part, error]) => !error.startsWith("RangeError: ") || !error.includes(part))).toEqual([]);
});

describe("the command, in a heap of 256 MB,", () => {
  const errataWith = (args, text = "") => workspace({ text }).shell(`node ${SMALL_HEAP} "$ERRATA" ${args} < /dev/null`);

  it.each(
    thinned(
      [
        ["info -G text", "text must have at most 2097152 bytes, got 4194304", "1 ".repeat(2 ** 21)],
        ["info @text", "text must have at most 4194304 bytes", "[".repeat(2 ** 22 + 1)],
        ["decode -e text", "at most 1048576 ranges", "1 ".repeat(2 ** 21)],
        ["info bch:4095,t=1 --matrices", "length at most 2048, got 4095", ""],
        ["field 4096 --table mul", "at most 1024 elements, got 4096", ""],
        ["simulate --seed 1..9999,10000..19999", "at most 10000 numbers", ""],
        ["simulate --seed 1..9999 -p 1e-9..1/100", "at most 100000 runs, got 999900", ""],
        ["simulate --words 1e15", "words must be an integer from 1 to 1099511627776", ""],
      ],
      4,
    ),
  )("refuses %s", (args, reason, text) => {
    expect(errataWith(args, text)).toMatchObject({ status: 2, err: expect.stringContaining(reason) });
  });

  // A scan that started again at each place of these runs would take hours.
  const run = (unit) => unit.repeat(2 ** 18);
  it.runIf(full)("reads long runs in typed symbols", () => {
    const text = `${run(" ")}1${run(" ")}0 1,${run("\r")}${run("\n")}# ${run("=")}\n\n`;
    expect(JSON.parse(errataWith("info --json -G text", text).out).G).toEqual([[1, 0, 1]]);
    expect(errataWith("info -G text", `[[${run("1")}${run("] ")}2`).err).toContain('"2" on line 1');
  });

  it("reads long runs in ranges and in JSON", () => {
    expect(errataWith("decode -e text", `5${run(" ")}6${run("\n")}`).err).toContain("got offset 6");
    expect(errataWith("decode -e text", `55${run("\0")}6`).err).toContain("must be text");
    const json = `${run("\n")}${JSON.stringify(errata.hammingCode(3))}`;
    expect(JSON.parse(errataWith("info --json @text", json).out).n).toBe(7);
  });
});

describe("within the limits", () => {
  it("the longest binary BCH codes are made", () => {
    const { generator } = new BCH({ n: 65535, k: 1 });
    expect([generator.degree, generator.coefficients.includes(0)]).toEqual([65534, false]);
    const code = new BCH({ n: 65535, t: 300 });
    const lifted = new Polynomial(code.field, code.generator.coefficients);
    expect([0, 1, 2, 599, 600, 601].map((i) => lifted.evaluate(code.field.exp(i)) === 0)).toEqual([
      false,
      true,
      true,
      true,
      true,
      false,
    ]);
  });

  it("a large matrix that is nearly reduced is reduced", () => {
    const rows = Matrix.identity(GF(2), 2100).toRows();
    rows[7].fill(1);
    expect(new Matrix(GF(2), rows).rank()).toBe(2100);
  });

  it("a code is punctured or shortened one symbol at a time", () => {
    let punctured = new ReedSolomon({ n: 60, k: 20 });
    let shortened = errata.evaluationCode({ field: GF(37), k: 25 });
    for (let i = 0; i < 20; i++) [punctured, shortened] = [errata.puncture(punctured, [i]), shortened.shorten(1)];
    expect(punctured.toJSON().positions).toEqual(Array.from({ length: 20 }, (_, i) => 2 * i));
    expect([shortened.n, shortened.k, shortened.t, punctured.t]).toEqual([17, 5, 6, 10]);
    for (const code of [punctured, shortened]) {
      const { received, codeword } = transmit(code, seeded(), code.t);
      expect(code.decode(received).codeword).toEqual(codeword);
    }
  });

  it.each([
    [4, 16],
    [8, 8],
    [64, 4],
    [32, 4],
    [7, 6],
    [17, 4],
    [19, 4],
    [43, 3],
    [47, 3],
  ])("a search over GF(%i) for degree %i passes over nothing irreducible", (q, degree) => {
    const expected = [];
    for (let tail = 0; expected.length < 2; tail++) {
      const digits = Array.from({ length: degree }, (_, i) => Math.floor(tail / q ** i) % q);
      const candidate = new Polynomial(GF(q), [...digits, 1]);
      if (errata.isIrreducible(candidate)) expected.push(String(candidate));
    }
    expect(errata.irreduciblePolynomials(GF(q), degree, { count: 2 }).map(String)).toEqual(expected);
  });
});

describe("memory that goes during a call", () => {
  const rs = new ReedSolomon({ n: 255, k: 223 });
  const detach = ({ buffer }) => structuredClone(buffer, { transfer: [buffer] });

  it("is no loss to a stream, which has taken what it needs", async () => {
    const data = seeded().symbols(400, 256);
    const encoded = errata.encodeBytes(rs, data);
    encoded[0] ^= 1;
    const chunks = [encoded.slice(0, 300), encoded.slice(300)];
    const source = new ReadableStream({
      pull: (controller) => (chunks.length ? controller.enqueue(chunks.shift()) : controller.close()),
    });
    const [first] = chunks;
    const decoded = source.pipeThrough(errata.decodeStream(rs, { onCorrections: () => detach(first) }));
    expect(new Uint8Array(await new Response(decoded).arrayBuffer())).toEqual(data);
    expect(first.length).toBe(0);
  });

  it("is named by the pool", async () => {
    const pool = new Pool({ workers: 1 });
    onTestFinished(() => pool.close());
    const out = new Uint8Array(255);
    const encoding = pool.encodeMany(rs, new Uint8Array(223), { out });
    detach(out);
    await expect(encoding).rejects.toThrow("out must be an array that is not detached");

    const buffer = new ArrayBuffer(2 ** 23, { maxByteLength: 2 ** 23 });
    const framing = pool.encodeBytes(rs, new Uint8Array(buffer));
    buffer.resize(5);
    await expect(framing).rejects.toThrow("bytes must have 8388608 elements until the call settles, got 5");
  });
});
