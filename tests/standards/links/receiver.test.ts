import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CCSDSReceiver, CCSDSTransmitter, receiveStream } from "errata/standards";
import { describe, expect, it } from "vitest";
import { full, root, vectorsFolder } from "../../helpers/environment.js";
import { framesOf, joined, noise, noisy, receive, referenceSymbols } from "../../helpers/links.js";
import { seeded } from "../../helpers/random.js";
import { itRefuses } from "../../helpers/refusals.js";
import { runModule } from "../../helpers/run.js";
import { describeVectors } from "../../helpers/vectors.js";

const FLAGS = [false, true];
const CONVENTIONS = FLAGS.flatMap((swapped) =>
  FLAGS.flatMap((inverted) =>
    FLAGS.flatMap((differential) =>
      ["dual", "conventional"].map((basis) => ({ swapped, inverted, differential, basis })),
    ),
  ),
);
const send = (link, data) => new CCSDSTransmitter(link).push(data);

it.each(CONVENTIONS)("sends and finds %j, in either sign and pair phase", (conventions) => {
  const link = { frameLength: 200, interleave: 2 };
  const data = framesOf(link, 3);
  const bits = send({ ...link, ...conventions }, data);
  expect([...bits]).toEqual(referenceSymbols({ ...link, ...conventions }, data));
  for (const [lead, sign] of [
    [0, 1],
    [777, -1],
  ]) {
    const found = receive(
      link,
      joined(noise(lead), noisy(bits, 1)).map((value) => sign * value),
    );
    expect(found.data).toEqual(data);
    expect(found.frames.map(({ offset }) => offset)).toEqual([0, 1, 2].map((i) => lead + (i * bits.length) / 3));
    expect(found.report).toMatchObject({ conventions, frames: 3, lost: 0, isCut: false });
    expect(Math.abs(found.report.esN0 - 1)).toBeLessThan(0.7);
  }
  expect(receive({ ...link, differential: !conventions.differential }, noisy(bits, 1)).frames).toEqual([]);
});

it.each([
  ...[1, 2, 3, 4, 5, 8].map((interleave) => ({ frameLength: 223 * interleave, interleave })),
  { frameLength: 1 },
  { frameLength: 239 * 5, interleave: 5, errors: 8 },
  { frameLength: 100, errors: 8, randomised: false },
  { frameLength: 223, marker: [0x03, 0x47, 0x76, 0xc7, 0x27, 0x28, 0x95, 0xb0] },
  { frameLength: 60, marker: [0xeb, 0x90] },
  { frameLength: 223, convolutional: false },
  { frameLength: 400, interleave: 2, errors: 8, convolutional: false, differential: true },
])("receives %j alike on both back ends, from any chunks", (link) => {
  const data = framesOf(link, 3);
  const bits = send(link, data);
  expect([...bits]).toEqual(referenceSymbols(link, data));
  const symbols = joined(noise(301), noisy(bits, link.convolutional === false ? 7 : -0.3));
  const whole = receive(link, symbols);
  expect(whole.data).toEqual(data);
  const [receiver, random, frames] = [new CCSDSReceiver({ ...link, backend: "js" }), seeded(), []];
  for (let at = 0; at < symbols.length;) frames.push(...receiver.push(symbols.subarray(at, (at += random.below(900)))));
  expect([[...frames, ...receiver.flush()], receiver.report]).toEqual([whole.frames, whole.report]);
  for (const scale of [1e-6, 1e6])
    expect(
      receive(
        link,
        Float32Array.from(symbols, (value) => value * scale),
      ).data,
    ).toEqual(data);
});

describe("a pass", () => {
  const link = { frameLength: 223 };
  const data = framesOf(link, 4);
  const clean = noisy(send(link, data), 6);
  const size = clean.length / 4;
  const only = (...indices) => Uint8Array.from(indices.flatMap((i) => [...data.subarray(223 * i, 223 * i + 223)]));
  /** Whether each frame that is found is one that was sent, and all but frame 1 are found. */
  const expectNoWrongFrame = (symbols, where) => {
    const found = receive(link, symbols).frames.map(
      (frame) => [0, 1, 2, 3].find((i) => !Buffer.compare(frame.data, only(i))) ?? "wrong",
    );
    expect(found.join(""), `at ${where}`).toMatch(/^01?23$/);
  };

  it("gives each frame once its delay has passed", () => {
    const receiver = new CCSDSReceiver(link);
    expect(receiver.push(clean.subarray(0, size + receiver.delay - 1))).toEqual([]);
    expect(receiver.push(clean.subarray(size + receiver.delay - 1, size + receiver.delay))).toHaveLength(1);
  });

  it("has frames that come alone, with noise between them", () => {
    const parts = [0, 1, 2, 3].flatMap((i) => [noise(100 + 4321 * i, i), noisy(send(link, only(i)), 0, i)]);
    expect(receive(link, joined(...parts)).data).toEqual(data);
  });

  it("turns by a half, anywhere in a frame", () => {
    for (const at of [0, 20, 50, 60, 64, 66, 72, 80, 100, 200, 310, 2000, size - 200, size - 30, size - 8, size - 2])
      expectNoWrongFrame(
        clean.map((value, i) => (i < size + at ? value : -value)),
        at,
      );
  });

  it("gives the frame and not its complement when it turns just after the marker, even with no next marker", () => {
    const turned = clean.map((value, i) => (i < size + 150 ? value : -value));
    expect(receive(link, turned).data).toEqual(data);
    expect(receive(link, joined(turned.subarray(0, 2 * size), noise(2000))).data).toEqual(only(0, 1));
  });

  it("turns by a quarter", () => {
    const turned = clean.map((value, i) => (i < size + 2000 ? value : i % 2 ? clean[i - 1] : -clean[i + 1]));
    expect(receive(link, turned).data).toEqual(only(0, 2, 3));
  });

  it.each([1, 2, 16, 48, 160])("loses or gains %i symbols", (count) => {
    for (const at of [0, 64, 70, 100, 2000, size - 200].map((offset) => size + offset)) {
      expectNoWrongFrame(joined(clean.subarray(0, at), clean.subarray(at + count)), at - size);
      expectNoWrongFrame(joined(clean.subarray(0, at), noise(count), clean.subarray(at)), size - at);
    }
  });

  it.each([-5, -1, 1, 5])("takes no start from a faint false marker %i bytes off", (bytes) => {
    const symbols = clean.slice(0, 3 * size).fill(0, 0, size / 2);
    const at = size + (bytes < 0 ? 16 * (bytes - 3) : 16 * (bytes + 3));
    symbols.set(
      clean.subarray(12, 64).map((value, i) => (i % 6 ? value : -value)),
      at + 12,
    );
    expect(receive(link, symbols).data).toEqual(only(1, 2));
  });

  it("takes no start from noise that looks like a negated marker where one is due", () => {
    const gap = noise(80);
    gap.set(clean.subarray(0, 64).map((value, i) => (i % 4 ? -value : value)));
    expect(receive(link, joined(clean.subarray(0, size), gap, clean.subarray(size))).data).toEqual(data);
  });

  it("is cut, and keeps the frames before", () => {
    const { data: found, report } = receive(link, clean.subarray(0, 2.5 * size));
    expect([found, report.isCut, report.lost]).toEqual([only(0, 1), true, 0]);
  });

  it("goes on after a NaN is refused, after a flush, and through infinities", () => {
    const receiver = new CCSDSReceiver(link);
    const frames = receiver.push(clean.subarray(0, 5000));
    expect(() => receiver.push([1, NaN])).toThrow("llrs[1] must be a number");
    frames.push(
      ...receiver.push(Array.from(clean.subarray(5000), (value) => value && value * Infinity)),
      ...receiver.flush(),
    );
    frames.push(...receiver.push(clean), ...receiver.flush());
    expect(frames.map(({ offset }) => offset / size)).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
  });

  it("passes through a stream, as floats in chunks of odd length", async () => {
    const bytes = new Uint8Array(Float32Array.from(clean).buffer);
    const stream = receiveStream({ ...link, format: "f32" });
    const chunks = Array.from({ length: Math.ceil(bytes.length / 1001) }, (_, i) =>
      bytes.subarray(1001 * i, 1001 * i + 1001),
    );
    const found = [];
    for await (const frame of ReadableStream.from(chunks).pipeThrough(stream)) found.push(...frame.data);
    expect([Uint8Array.from(found), stream.receiver.report.frames]).toEqual([data, 4]);
  });
});

describe.each([
  { frameLength: 223 },
  { frameLength: 892, interleave: 4, inverted: false },
  { frameLength: 239, errors: 8, differential: true },
  { frameLength: 223, randomised: false, inverted: false },
  { frameLength: 239, errors: 8, convolutional: false },
])("no frame of %j", (link) => {
  const bits = send(link, framesOf(link, 1));
  const marker = noisy(bits.subarray(0, link.convolutional === false ? 32 : 64), 10);
  const carrier = (bit) => noisy(new Uint8Array(bits.length).fill(bit), 6);

  it("is in noise, silence or a dead carrier, even after a marker", () => {
    const tails = [
      noise(bits.length),
      new Int8Array(bits.length),
      carrier(0),
      carrier(1),
      carrier(0).map((value, i) => (i % 2 ? -value : value)),
    ];
    const symbols = joined(
      noise(full ? 3e6 : 2e5),
      ...tails.slice(0, link.randomised === false ? 4 : 5).flatMap((tail) => [marker, tail]),
    );
    expect(receive({ ...link, inverted: undefined, differential: undefined }, symbols).frames).toEqual([]);
  });

  it("is lost for being all ones or a count", () => {
    const data = new Uint8Array(2 * link.frameLength).map((_, i) =>
      i < link.frameLength && link.randomised !== false ? 0xff : i,
    );
    expect(receive(link, noisy(send(link, data), 8)).data).toEqual(data);
  });
});

describe("a weak signal", () => {
  /** The share of frames that are lost. None may be wrong. */
  function lossOf(link, ebN0, count, options) {
    const [transmitter, data] = [new CCSDSTransmitter(link), framesOf(link, count)];
    const symbols = noisy(transmitter.push(data), ebN0 + 10 * Math.log10(transmitter.bitRate));
    const { frames } = receive({ ...link, ...options }, symbols);
    const sentAt = (i) => (i % 1 ? Buffer.alloc(0) : data.subarray(i * link.frameLength, (i + 1) * link.frameLength));
    expect(
      frames.filter((frame) => Buffer.compare(frame.data, sentAt(frame.offset / transmitter.frameSymbols))),
    ).toEqual([]);
    return 1 - frames.length / count;
  }
  const deep = { frameLength: 1115, interleave: 5 };

  it("at depth 5 and 1.9 dB loses half of its frames to one pass, and few with feedback", () => {
    expect(lossOf(deep, 1.9, 100, { feedback: false })).toBeGreaterThan(0.3);
    expect(lossOf(deep, 1.9, 100)).toBeLessThan(0.05);
    expect(lossOf({ ...deep, differential: true }, 1.9, 50)).toBeLessThan(0.1);
  });

  it.runIf(full)("at depth 5 and 1.7 dB loses at most 15%", () => {
    expect(lossOf(deep, 1.7, 1500)).toBeLessThan(0.15);
  });

  it.each([16, 8])("at depth 1 with E = %i gives no wrong frame", (errors) => {
    expect(lossOf({ frameLength: 255 - 2 * errors, errors }, 1.7, full ? 4000 : 200)).toBeLessThan(0.7);
  });
});

describe.each(["by701", "meteor_m2"])("the capture %s", (name) => {
  describeVectors(
    `captures/${name}.json`,
    ({ file, frames, frame_data_bytes: frameLength, reed_solomon: { depth } }) => {
      it("gives every listed frame", () => {
        const found = receive(
          { frameLength, interleave: depth },
          new Int8Array(readFileSync(join(vectorsFolder, "captures", file))),
        );
        expect(found.frames.map(({ offset, data }) => [offset, Buffer.from(data).toString("hex")])).toEqual(
          frames.map((frame) => [frame.asm_symbol_offset, frame.data_hex]),
        );
      });
    },
  );
});

describeVectors("captures/voyager1.json", ({ file, frames }) => {
  it("is decoded by the manual's recipe", async () => {
    const [recipe] = /^import .*\n\nfunction voyagerFrames[^]*?^}$/m.exec(
      readFileSync(join(root, "docs/convolutional.md"), "utf8"),
    );
    const output = await runModule(`${recipe}
      const bytes = (await import("node:fs")).readFileSync(${JSON.stringify(join(vectorsFolder, "captures", file))});
      console.log(JSON.stringify(voyagerFrames(bytes.subarray(1)).map((frame) => Buffer.from(frame).toString("hex"))));`);
    expect(JSON.parse(output)).toEqual(frames.map((frame) => frame.codeblock_hex.slice(0, 2 * 828)));
  });
});

itRefuses([
  [
    () => new CCSDSReceiver({ frameLength: 892 }),
    RangeError,
    "frameLength must be an integer from 1 to 223 with interleave 1",
  ],
  [() => new CCSDSReceiver({ frameLength: 891, interleave: 4 }), RangeError, "a multiple of interleave = 4, got 891"],
  [() => new CCSDSReceiver({ frameLength: 9, errors: 12 }), RangeError, "errors must be 8 or 16, got 12"],
  [() => new CCSDSReceiver({ frameLength: 9, marker: 0x1acffc1d }), TypeError, "marker must be an array"],
  [
    () => new CCSDSReceiver({ frameLength: 9, convolutional: false, swapped: true }),
    RangeError,
    "swapped must be false",
  ],
  [() => new CCSDSTransmitter({ frameLength: 9 }).push([1]), RangeError, "a multiple of frameLength = 9, got 1"],
]);
