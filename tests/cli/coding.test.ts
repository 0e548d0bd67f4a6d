import { once } from "node:events";
import { PackedBCH, ReedSolomon, encodeBytes, hammingCode, packBits } from "errata";
import { ccsds } from "errata/standards";
import { describe, expect, it, vi } from "vitest";
import { workspace } from "../helpers/command.js";
import { full, hasProgram, thinned } from "../helpers/environment.js";
import { seeded } from "../helpers/random.js";

const data = seeded().symbols(600_000, 256);
const encoded = encodeBytes(new ReedSolomon({ n: 255, k: 223 }), data);
const same = (a, b) => expect(Buffer.compare(a, b)).toBe(0);
const flipped = (start, end) => encoded.map((byte, i) => (i >= start && i < end ? ~byte : byte));
const differences = (a, b) => [...a.keys()].filter((i) => a[i] !== b[i]);

describe("encode and decode", () => {
  it.each(
    thinned(
      [
        ["rs:204,188,firstRoot=0", 1, () => new ReedSolomon({ n: 204, k: 188, firstRoot: 0 })],
        ["ccsds", 5, () => ccsds()],
        ["packed-bch:13,8,512", 1, () => new PackedBCH({ m: 13, t: 8, dataBytes: 512 })],
        [
          "hamming:7,extended=true,shorten=56+packed",
          4,
          () => packBits(hammingCode(7, { extended: true }).shorten(56)),
        ],
        ["hamming:4,shorten=3+packed-lsb", 1, () => packBits(hammingCode(4).shorten(3), { bitOrder: "lsb" })],
      ],
      4,
    ),
  )("give the library's bytes for %s", (name, interleave, create) => {
    const { errata } = workspace();
    const { bytes } = errata(`encode -c ${name} -i ${interleave}`, data);
    same(bytes, encodeBytes(create(), data, { interleave }));
    same(errata(`decode -c ${name} -i ${interleave}`, bytes).bytes, data);
  });

  it("pass data and nothing through a damaging pipe", () => {
    const { shell } = workspace({ data, empty: "" });
    const pipe = (file) => shell(`"$ERRATA" encode ${file} | "$ERRATA" corrupt | "$ERRATA" decode -q`);
    const { status, bytes, err } = pipe("data");
    expect([status, err]).toEqual([0, ""]);
    same(bytes, data);
    expect(pipe("empty")).toMatchObject({ status: 0, out: "", err: "" });
  });

  it("report the corrections", () => {
    expect(workspace().errata("decode", flipped(10, 17)).err).toContain("600000 bytes and corrected 7 bytes");
  });

  it.each(
    thinned(
      [
        ["ranges", "1020-1029,0x406+20"],
        ["a file of ranges", "list"],
        ["a ddrescue map", "map"],
      ],
      3,
    ),
  )("take erasures from %s", (_, argument) => {
    const map = "# Mapfile\r\n0x0  +  1\r\n0x0 0x3FC +\r\n0x3FC 0x10 -\r\n0x40C 0xE *\r\n0x41A 0x100000 +\r\n";
    const { errata } = workspace({ map, list: "\ufeff# bad\n1020 - 1049\n" });
    same(errata(`decode -e ${argument}`, flipped(1020, 1050)).bytes, data);
  });

  it("name the lost range, keep the old file, and salvage the rest on request", () => {
    const { errata, json, read, text, list } = workspace({ bad: flipped(510, 560), out: "old" });
    expect(errata("decode bad -o out")).toMatchObject({ status: 1, err: expect.stringContaining("bytes 446-668") });
    expect([text("out"), list()]).toEqual(["old", ["bad", "out"]]);
    same(errata("decode bad").bytes, data.subarray(0, 446));
    expect(json("decode bad -o out --salvage")).toMatchObject({ ok: false, lost: [{ start: 446, end: 669 }] });
    expect(differences(read("out"), data)).toEqual(Array.from({ length: 50 }, (_, i) => 446 + i));
  });

  it("call a cut inside a frame's parity a loss", () => {
    const { status, err } = workspace().errata("decode", encoded.subarray(0, 520));
    expect([status, err]).toEqual([1, expect.stringContaining("cut short")]);
  });
});

describe("corrupt", () => {
  it("depends on the seed alone, and changes the stated share", () => {
    const { errata } = workspace({ data });
    const { bytes } = errata("corrupt -p 0.01 -s 5", data);
    same(errata("corrupt -p 0.01 -s 5 data").bytes, bytes);
    expect(Buffer.compare(errata("corrupt -p 0.01 -s 6 data").bytes, bytes)).not.toBe(0);
    // Five standard deviations of a binomial count.
    expect(Math.abs(differences(bytes, data).length - 6000)).toBeLessThan(390);
  });

  it("changes exactly a burst, across its blocks", () => {
    const { bytes } = workspace().errata("corrupt --burst 262140+10", data);
    expect(differences(bytes, data)).toEqual(Array.from({ length: 10 }, (_, i) => 262140 + i));
  });
});

describe("an output file", () => {
  it.each(["-o data", "-o link", ">> data"])("may not be the input, as in %s", (output) => {
    const { shell, read } = workspace({ data });
    expect(shell(`ln -s data link; "$ERRATA" encode data ${output}`)).toMatchObject({
      status: 2,
      err: expect.stringContaining("must not be an input"),
    });
    same(read("data"), data);
  });

  it("stays as it was when there is no room", () => {
    const { shell, text, list } = workspace({ data, out: "old" });
    const { status, err } = shell(`ulimit -f 100; "$ERRATA" encode data -o out`);
    expect([status, err]).toEqual([2, "errata: cannot write out: the file would be too large\n"]);
    expect([text("out"), list()]).toEqual(["old", ["data", "out"]]);
  });

  it.each(["SIGINT", "SIGTERM"])("stays as it was after %s", async (signal) => {
    const { start, text, list } = workspace({ out: "old" });
    const child = start("encode -o out");
    child.stdin.write("some");
    await vi.waitFor(() => expect(list()).toHaveLength(2), 20_000);
    child.kill(signal);
    expect(await once(child, "exit")).toEqual([null, signal]);
    expect([text("out"), list()]).toEqual(["old", ["out"]]);
  });
});

it("ends quietly when its reader goes", () => {
  const { out, err } = workspace().shell(`{ "$ERRATA" encode /dev/zero; echo $? >&2; } | head -c 3`);
  expect([out, err]).toEqual(["\0\0\0", "0\n"]);
});

it("ends on an error although its input stays open", async () => {
  const child = workspace().start("encode");
  child.stdout.destroy();
  child.stdin.write(data.subarray(0, 1000));
  expect(await once(child, "exit")).toEqual([0, null]);
});

it.skipIf(!full || !hasProgram("script"))("shows progress on a terminal only", () => {
  const { shell } = workspace();
  const slow = `(echo a; sleep 1.5; echo b) | "$ERRATA" encode -o out`;
  expect(shell(`script -qec '${slow}' /dev/null`).out).toContain("0 MB");
  expect(shell(slow)).toMatchObject({ status: 0, out: "", err: "" });
});

it("reads a named pipe", () => {
  same(workspace({ data }).shell(`mkfifo pipe; cat data > pipe & "$ERRATA" encode pipe`).bytes, encoded);
});

it("protects a file, and repairs it after a cut", () => {
  const { errata, shell, read } = workspace({ data });
  expect(errata("protect data").status).toBe(0);
  shell("truncate -s -100 data");
  expect([errata("verify data.par2").status, errata("repair data.par2").status]).toEqual([1, 0]);
  same(read("data"), data);
});
