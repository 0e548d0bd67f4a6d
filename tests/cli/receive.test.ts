import { once } from "node:events";
import { expect, it } from "vitest";
import { workspace } from "../helpers/command.js";
import { thinned } from "../helpers/environment.js";
import { framesOf, noise, noisy, referenceSymbols } from "../helpers/links.js";

const link = { frameLength: 200, interleave: 2, differential: true };
const data = framesOf(link, 6);
const symbols = noisy(referenceSymbols(link, data), 1);
const floats = (values) => new Uint8Array(Float32Array.from(values).buffer);
const FILES = {
  "pass.s8": symbols,
  "pass.u8": Uint8Array.from(symbols, (value) => value + 128),
  "pass.f32": floats(symbols),
};

it.each(Object.keys(FILES))("receives %s, and says what it found", (name) => {
  const { errata, read } = workspace(FILES);
  const { status, err } = errata(`receive --frame-length 200 --interleave 2 ${name} -o frames`);
  expect([status, read("frames")]).toEqual([0, data]);
  expect(err).toMatch(/^6 frames in 25728 symbols.*\nEs\/N0 is about .* NRZ-M, and the dual basis/);
});

it("sends through a pipe what it receives, and lists the frames as JSON", () => {
  const { shell, read } = workspace({ data });
  const { out } = shell(
    "node $ERRATA transmit -l 200 -f u8 --swapped --ebn0 4 data | node $ERRATA receive -l 200 -f u8 -o frames --json",
  );
  expect(read("frames")).toEqual(data);
  expect(JSON.parse(out)).toMatchObject({
    frames: 6,
    conventions: { swapped: true },
    found: { length: 6, 1: { offset: 3776 } },
  });
});

it("writes frames while its input is still open", async () => {
  const child = workspace().start("receive -l 200 -i 2");
  child.stdin.write(new Uint8Array(symbols.buffer, 0, 6000));
  const [first] = await once(child.stdout, "data");
  child.stdin.end();
  expect([new Uint8Array(first), await once(child, "exit")]).toEqual([data.subarray(0, 200), [0, null]]);
});

it("keeps the frames of a file that has a NaN and is cut", () => {
  const cut = floats(Array.from(symbols, (value, i) => (i === 500 ? NaN : value))).subarray(0, -4 * 2000 - 1);
  const { status, bytes, err } = workspace({ cut }).errata("receive -l 200 -i 2 -f f32 -q cut");
  expect([status, bytes]).toEqual([0, data.subarray(0, 1000)]);
  expect(err).toMatch(/1 symbol read as NaN.*\n.*3 bytes into a float\n.*ends inside a frame/);
});

it.each(
  thinned(
    [
      ["-l 200 -i 2 -f s8 pass.f32", 1, "try --format f32"],
      ["-l 223 pass.s8", 1, "try --frame-length 200 --interleave 2"],
      ["-l 200 -i 2 --no-differential pass.s8", 1, "no flag about --differential"],
      ["-l 200 noise", 1, "check --format and --marker"],
      ["-l 200 silence", 1, "every byte of the input is the same"],
      ["-l 200 old", 1, "too short"],
      ["-l 224 pass.s8", 2, "frameLength must be an integer from 1 to 223"],
      ["-l 200 --marker 1AC pass.s8", 2, "whole bytes in hex"],
    ],
    2,
  ),
)("says what to try after %s, and leaves the output alone", (args, status, hint) => {
  const { errata, text } = workspace({
    ...FILES,
    noise: noise(50000),
    silence: new Uint8Array(9999),
    old: "old",
    kept: "kept",
  });
  expect(errata(`receive ${args} -o kept`)).toMatchObject({ status, err: expect.stringContaining(hint) });
  expect(text("kept")).toBe("kept");
});

it("refuses to write over its input", () => {
  expect(workspace(FILES).errata("receive -l 200 -i 2 pass.s8 -o pass.s8").status).toBe(2);
});
