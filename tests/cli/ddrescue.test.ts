// The images and maps here are made by GNU ddrescue, whose -H makes chosen sectors of a file unreadable.

import { ReedSolomon, encodeBytes } from "errata";
import { describe, expect, it } from "vitest";
import { workspace } from "../helpers/command.js";
import { hasProgram } from "../helpers/environment.js";
import { randomBytes } from "../helpers/long-data.js";

const rs = new ReedSolomon({ n: 255, k: 223 });
const FRAME = 64 * 255;
const data = randomBytes(1_000_000);
const same = (a, b) => expect(Buffer.compare(a, b)).toBe(0);

/**
 * A map in which the bytes from `start` up to `end` are bad, and the others up to `size` are good. For -H, a disk ends
 * at its last good byte, so one that ends in bad sectors needs a larger `size`.
 */
const mapOf = (start, end, size) =>
  `0 + 1\n0 ${start} +\n${start} ${end - start} -\n${size > end ? `${end} ${size - end} +\n` : ""}`;

describe.skipIf(!hasProgram("ddrescue")).each([false, true])("with checked = %s", (checked) => {
  const disk = encodeBytes(rs, data, { interleave: 64, checked });
  const decode = `"$ERRATA" decode -i 64 -e map ${checked ? "--checked" : ""}`;
  const lastSectors = 512 * (Math.floor(disk.length / 512) - 1);

  function rescued(script, files = {}) {
    const space = workspace({ disk, ...files });
    expect(space.shell(script).status).toBe(0);
    return space;
  }

  it.each([`${decode} image`, `cat image | ${decode}`])("bad sectors at the end are repaired by %s", (command) => {
    const { shell, read } = rescued("ddrescue -q -H bad disk image map", {
      bad: mapOf(lastSectors, disk.length, 2 ** 30),
    });
    expect(read("image")).toHaveLength(lastSectors);
    const { status, bytes } = shell(command);
    expect(status).toBe(0);
    same(bytes, data);
  });

  it("bad sectors from a frame's end onward are a loss, with its range", () => {
    const { shell } = rescued("ddrescue -q -H bad disk image map", { bad: mapOf(64 * FRAME, disk.length, 2 ** 30) });
    const { status, out } = shell(`${decode} image -o out --json`);
    const start = 64 * (64 * 223 - (checked ? 4 : 0));
    expect([status, JSON.parse(out).lost[0]]).toEqual([1, { start, end: data.length }]);
  });

  it("zeros that -x adds after the map's end are lost", () => {
    const { shell } = rescued(`head -c ${64 * FRAME} disk > part; ddrescue -q -x ${disk.length} part image map`);
    for (const command of [`${decode} image`, `cat image | ${decode}`]) {
      expect(shell(command)).toMatchObject({ status: 1, err: expect.stringMatching(/never read[^]*-999999 of/) });
    }
  });

  it("data that the map does not cover is read, with a notice", () => {
    const { shell } = rescued(`head -c 5000 disk > part; ddrescue -q part image map`);
    const { status, bytes, err } = shell(`${decode} disk`);
    expect([status, err]).toEqual([0, expect.stringContaining(`does not cover ${disk.length - 5000} bytes`)]);
    same(bytes, data);
  });

  it("the untried rest of a source of unknown size gets a notice", () => {
    // A character device has no size. Its map serves for the file, which has as many bytes.
    const { shell, text } = rescued(`ddrescue -q -s ${disk.length} /dev/zero image map`);
    expect(text("map")).toMatch(/0x7FFFFFFFFF\w+ +\?/);
    for (const command of [`${decode} disk`, `cat disk | ${decode}`]) {
      const { status, bytes, err } = shell(command);
      expect([status, err]).toEqual([0, expect.stringContaining("untried blocks past the end")]);
      same(bytes, data);
    }
  });

  it("an image that was cut to the data's length decodes with the whole disk's map", () => {
    const size = disk.length + 100_000;
    const script = `truncate -s ${size} disk; ddrescue -q -H bad disk image map; truncate -s ${disk.length} image`;
    for (const bad of [
      mapOf(lastSectors, lastSectors + 2048, size),
      mapOf(lastSectors + 8192, lastSectors + 9216, size),
    ]) {
      const { shell } = rescued(script, { bad });
      same(shell(`cat image | ${decode}`).bytes, data);
    }
  });

  it("a map made with -i names ddrescuelog --shift, which mends it", () => {
    const [offset, size] = [2 ** 20, 2 ** 20 + disk.length];
    const script = `head -c ${offset} /dev/zero | cat - disk > whole; ddrescue -q -H bad -i ${offset} -o 0 whole image map`;
    const { shell } = rescued(script, { bad: mapOf(offset + 512, offset + 2048, size) });
    const { status, err } = shell(`${decode} image`);
    const advice = /ddrescuelog --shift.*/.exec(err)[0].replace("POS", offset);
    expect(status).toBe(1);
    same(shell(`${advice} map > moved; mv moved map; ${decode} image`).bytes, data);
  });
});

it("a terabyte of bad sectors past the end is lost without being decoded", () => {
  const image = encodeBytes(rs, data, { interleave: 64 }).subarray(0, FRAME);
  const { json } = workspace({ image, map: mapOf(FRAME, FRAME * 2 ** 26, 0) });
  expect(json("decode -i 64 -e map image -o out").lost).toEqual([{ start: 64 * 223, end: 64 * 223 * 2 ** 26 }]);
});
