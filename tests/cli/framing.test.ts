import { PackedBCH, ReedSolomon, encodeBytes } from "errata";
import { describe, expect, it } from "vitest";
import { workspace } from "../helpers/command.js";
import { concat, randomBytes, slipped } from "../helpers/long-data.js";

const rs = new ReedSolomon({ n: 255, k: 223 });
const data = randomBytes(100_000);
const [plain, checked] = [encodeBytes(rs, data), encodeBytes(rs, data, { checked: true })];
const same = (a, b) => expect(Buffer.compare(a, b)).toBe(0);
const saying = (status, text) => ({ status, err: expect.stringContaining(text) });

describe("--checked", () => {
  it("passes data and nothing through a damaging pipe", () => {
    const { shell } = workspace({ data, empty: "" });
    const pipe = (file) => shell(`"$ERRATA" encode --checked ${file} | "$ERRATA" corrupt | "$ERRATA" decode --checked`);
    same(pipe("data").bytes, data);
    expect(pipe("empty")).toMatchObject({ status: 0, out: "" });
  });

  it.each([
    ["zeroed", checked.slice().fill(0, 510, 1020), "bytes 438-875 of", 438],
    ["shifted", slipped(checked, 0, 1), "1 byte was inserted near offset 0", 0],
    ["cut", checked.subarray(0, 2550), "missing from byte 2190 on, and its length is unknown", 2190],
    ["empty", new Uint8Array(0), "its length is unknown", 0],
    ["plain", plain, "check that --code, --interleave and --checked", 0],
    [
      "overlong",
      concat(checked.subarray(0, 0), encodeBytes(rs, data.subarray(0, 219), { checked: true }), checked),
      "goes on after its last frame",
      219,
    ],
  ])("finds out %s data, and passes on only what is sound", (_, bytes, reason, sound) => {
    const result = workspace().errata("decode --checked", bytes);
    expect(result).toMatchObject(saying(1, reason));
    same(result.bytes, data.subarray(0, sound));
  });

  it("is asked for when it is forgotten, with nothing written", () => {
    const { errata, list } = workspace({ checked });
    expect(errata("decode checked -o out --salvage")).toMatchObject(saying(2, "decode it with --checked"));
    expect([list(), errata("decode", checked.subarray(0, 255)).out]).toEqual([["checked"], ""]);
    expect(errata("decode --plain checked").bytes).toHaveLength(100_000 + 4 * 457);
  });

  it("is not asked for where checked data was encoded once more", () => {
    same(workspace().errata("decode", encodeBytes(rs, checked)).bytes, checked);
  });
});

describe("the plain framing", () => {
  it("reports a slip, and how much of a pipe's output is sound", () => {
    const long = encodeBytes(rs, randomBytes(600_000));
    // The command reads 262,144 bytes at a time.
    const { errata, json, list } = workspace({ early: slipped(plain, 50_100, -2), late: slipped(long, 255 * 1026, 1) });
    expect(errata("decode early -o out")).toMatchObject(saying(1, "2 bytes were deleted near offset 49980"));
    expect(list()).toEqual(["early", "late"]);
    expect(json("decode early -o out")).toMatchObject({
      ok: false,
      slip: { offset: 49_980, size: -2 },
      lost: [{ start: 43_708, end: 99_998 }],
    });
    expect(errata("decode late")).toMatchObject(saying(1, `intact only in its first ${223 * 1026} bytes`));
  });

  it("counts the frames of zeros, whether or not it sees a loss", () => {
    const { errata, json } = workspace({
      unseen: plain.slice().fill(0, 2550, 2550 + 4096),
      seen: plain.slice().fill(0, 2600, 2600 + 4096),
    });
    expect(errata("decode unseen")).toMatchObject({
      status: 0,
      err: expect.stringMatching(/16 frames were all zeros.*--checked/),
    });
    expect(json("decode seen -o out")).toMatchObject({ zeroFrames: 15, lost: [{ start: 2230, end: 2230 + 17 * 223 }] });
    expect(errata("decode", plain).err).not.toContain("zeros");
  });
});

describe("--spare", () => {
  const code = new PackedBCH({ m: 13, t: 4, dataBytes: 512 });
  const decode = '"$ERRATA" decode --code packed-bch:13,4,512,blankPages';
  // More than one chunk of the command's reading, with a flipped bit in each sector and an unwritten one at the end.
  const written = randomBytes(512 * 3000);
  const dump = new Uint8Array(528 * 3001).fill(0xff);
  for (let i = 0; i < 3000; i++) {
    dump.set([...code.encode(written.subarray(512 * i, 512 * (i + 1))), i, i >> 8], 528 * i);
    dump[528 * i + (i % 512)] ^= 4;
  }
  const shell = (line) => workspace({ dump }).shell(line);

  it.each([`${decode} --spare 9 dump`, `cat dump | ${decode} --spare 9`, `head -c -4 dump | ${decode} --spare 9`])(
    "skips the bytes after each sector: %s",
    (line) => {
      const result = shell(`${line} -o data && cat data`);
      same(result.bytes, concat(written, new Uint8Array(512).fill(0xff)));
      expect(result).toMatchObject(
        saying(0, "corrected 3000 bits\nerrata: 1 frame was all 0xff, as unwritten sectors are"),
      );
    },
  );

  it.each([
    ["--spare 8", 1, "beyond repair"],
    ["--spare 65536", 2, "--spare must be from 0 to 65535, got 65536"],
    ["--spare 9 --erasures 5", 2, "cannot be used with"],
  ])("refuses %s", (flags, status, text) => {
    expect(shell(`${decode} ${flags} dump -o refused`)).toMatchObject(saying(status, text));
  });
});
