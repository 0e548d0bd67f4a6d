import { posix, win32 } from "node:path";
import { UncorrectableError } from "errata";
import { RecoverySet, createRecoverySet } from "errata/par2";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { full } from "../helpers/environment.js";
import { forge, integer, noise, packet, packetsOf } from "../helpers/par2.js";
import { fuzz, isRefusal, soup } from "./fuzz.js";

const read = (bytes) => RecoverySet.read([new File([bytes], "x.par2")]);

describe("a forged set", () => {
  const ESCAPES = [
    "../x",
    "a/../../x",
    "..\\x",
    "/etc/x",
    "\\\\host\\x",
    "C:\\x",
    "c:x",
    "./c:x",
    "a/.. /x",
    "a\0b",
    ".",
    "a/..",
  ];
  it.each(ESCAPES)("may not name %j, in either packet", async (name) => {
    for (const file of [{ name }, { name: "fine", unicode: name }]) {
      await expect(read(forge([file]))).rejects.toThrow("must be a path inside the set's folder");
    }
  });

  it.each([
    [[{ name: "a" }, { name: "a.b" }, { name: "a\\b" }], {}, 'got "a" twice'],
    [[{ name: "a" }], { sliceSize: 0 }, "slice size of the set must be an integer from 4 to 1073741824, got 0"],
    [[{ name: "a" }], { sliceSize: 2n ** 63n }, "slice size of the set must be"],
    [[{ name: "a" }], { sliceSize: 6 }, "a multiple of 4, got 6"],
    [[{ name: "a" }], { count: 2 ** 32 - 1 }, "count of files in the set must be an integer from 0 to 1"],
    [[{ name: "a", size: 2n ** 64n - 1n }], {}, "count of slices in the set must be an integer from 0 to 32768"],
    [[{ name: "a".repeat(5000) }], {}, "a FileDesc packet must have from 60 to 4152 bytes"],
  ])("is refused for its counts and sizes, case %#", async (files, options, message) => {
    await expect(read(forge(files, options))).rejects.toThrow(message);
  });

  it("has its names read as UTF-8, UTF-16 or a Windows code page, and quoted with no control character", async () => {
    const files = [
      { name: "é\\ü" },
      { name: Buffer.from("caf\xe9", "latin1") },
      { name: "??", unicode: "日本\x1b[2J\x9b\u202e" },
    ];
    const set = await read(forge(files));
    expect(set.files.map(({ name }) => name)).toEqual(["café", "é/ü", "日本\x1b[2J\x9b\u202e"]);
    expect(set.notices[2]).toContain('"日本\\u001b[2J\\u009b\\u202e"');
  });

  it.runIf(full)("cannot make the reader hash a volume over and over", async () => {
    const size = 2 ** 22;
    const bytes = Buffer.alloc(size);
    for (let at = 0; at < size - 64; at += 16)
      Buffer.concat([Buffer.from("PAR2\0PKT"), integer(size - at, 8)]).copy(bytes, at);
    let total = 0;
    const file = { name: "x", size, read: (into, position) => void (total += bytes.copy(into, 0, position)) };
    await expect(RecoverySet.read([file])).rejects.toThrow("got none");
    expect(total).toBeLessThan(20 * size);
  });

  fuzz("leads only inside its folder, whatever the name", 100, [soup([..."./\\: ac", "..", "../"])], async (name) => {
    const set = await read(forge([{ name: `${name}\0` }])).catch((error) => void expect(isRefusal(error)).toBe(true));
    for (const path of set ? [posix, win32] : []) {
      expect(path.resolve("/set", set.files[0].name).startsWith(path.resolve("/set") + path.sep)).toBe(true);
    }
  });
});

describe("the packet reader", async () => {
  const contents = { a: noise(300), "b/é": noise(77, 2) };
  const files = Object.entries(contents).map(([name, bytes]) => new File([bytes], name));
  const { volumes } = await createRecoverySet(files, { slices: 6, recovery: 3 });
  const packets = packetsOf(await volumes[2].arrayBuffer());
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(8), fc.uint8Array({ maxLength: 8 })), {
    minLength: 1,
    maxLength: 3,
  });
  const edited = (bytes, [, at, cut, added]) =>
    Buffer.concat([bytes.subarray(0, at % (bytes.length + 1)), added, bytes.subarray((at % (bytes.length + 1)) + cut)]);

  /** The second file is lost. Whatever comes back for it is one of the two, as nothing else has their hashes. */
  async function expectSafe(bytes) {
    try {
      for (const file of (await (await read(bytes)).repair([files[0]])).files) {
        const repaired = Buffer.from(await file.arrayBuffer());
        expect(Object.values(contents).some((one) => one.equals(repaired))).toBe(true);
      }
    } catch (error) {
      if (!isRefusal(error) && !(error instanceof UncorrectableError)) throw error;
    }
  }

  fuzz("bears any damage", 40, [edits], (some) =>
    expectSafe(some.reduce(edited, Buffer.concat(packets.map(({ bytes }) => bytes)))),
  );

  fuzz("bears any body under a right hash", 60, [edits], (some) => {
    const bodies = packets.map(({ body }, i) =>
      some.filter(([which]) => which % packets.length === i).reduce(edited, body),
    );
    return expectSafe(Buffer.concat(packets.map(({ setId, type }, i) => packet(setId, type, bodies[i]))));
  });
});
