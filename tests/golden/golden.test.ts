// What has once been encoded must decode in every later version. Entries of encodings.json are added, never changed.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import * as errata from "errata";
import { RecoverySet } from "errata/par2";
import { protect, renew, repair, verify } from "errata/par2/node";
import * as standards from "errata/standards";
import { describe, expect, it } from "vitest";
import { workspace } from "../helpers/command.js";
import { disk } from "../helpers/disk.js";

const golden = JSON.parse(readFileSync(new URL("encodings.json", import.meta.url), "utf8"));

/** Each entry holds the source text of the call that made its code. */
function evaluate(call) {
  const scope = { ...errata, ...standards };
  return new Function(...Object.keys(scope), `return ${call}`)(...Object.values(scope));
}

/** The input of every entry. */
const pattern = (length, order = 256) =>
  Array.from({ length }, (_, i) => (Math.imul(i + 1, 0x9e3779b1) >>> 12) % order);

/** It stands in for what would be too long to store. */
const digest = (data) => createHash("sha256").update(data).digest("hex").slice(0, 32);

const bytesOf = (base64) => new Uint8Array(Buffer.from(base64, "base64"));

describe("codes", () => {
  it.each(golden.codes)("$call", ({ call, json, jsonDigest, order, word: stored, repeatsMessage }) => {
    const made = evaluate(call);
    if (jsonDigest) expect(digest(JSON.stringify((json = made.toJSON())))).toBe(jsonDigest);
    expect(JSON.parse(JSON.stringify(made))).toEqual(json);
    for (const code of [made, errata.codeFromJSON(json), errata.codeFromJSON(json, { backend: "js" })]) {
      const message = pattern(code.k, order);
      // Where a word starts with its message, only the rest is stored.
      const word = [...(repeatsMessage ? message : []), ...stored.split(" ").map((symbol) => parseInt(symbol, 16))];
      expect([...code.encode(message)]).toEqual(word);
      for (let i = 0; i < code.t; i++) word[i] = word[i] ? word[i] & (word[i] - 1) : 1;
      expect([...code.decode(word).message]).toEqual(message);
    }
  });

  it("include every preset", () => {
    const covered = golden.codes.flatMap(({ call }) => /^preset\("([^"]+)"/.exec(call)?.[1] ?? []);
    expect(new Set(covered)).toEqual(new Set(standards.presets().map(({ name }) => name)));
  });
});

it.each(golden.encoders)("keeps the words and the JSON of $call", ({ call, json, jsonDigest, word }) => {
  const made = evaluate(call);
  if (jsonDigest) expect(digest(JSON.stringify((json = made.toJSON())))).toBe(jsonDigest);
  expect(made.toJSON()).toEqual(json);
  for (const code of [made, errata.codeFromJSON(json)]) expect(digest(code.encode(pattern(code.k, 2)))).toBe(word);
});

it.each(golden.links)("keeps the symbols of $options", ({ options, symbols }) => {
  const data = Uint8Array.from(pattern(2 * options.frameLength));
  const bits = new standards.CCSDSTransmitter(options).push(data);
  const receiver = new standards.CCSDSReceiver(options);
  const frames = [...receiver.push(Int8Array.from(bits, (bit) => 9 - 18 * bit)), ...receiver.flush()];
  expect([digest(bits), frames.flatMap((frame) => [...frame.data])]).toEqual([symbols, [...data]]);
});

it.each(golden.fountains)(
  "keeps the packets of $size bytes by RaptorQ, $options",
  ({ size, options, config, packets }) => {
    const encoder = new errata.RaptorQEncoder(pattern(size), options);
    const decoder = new errata.RaptorQDecoder(Buffer.from(config, "hex"));
    expect(Buffer.from(encoder.config).toString("hex")).toBe(config);
    for (const packet of packets.map((text) => Buffer.from(text, "hex"))) {
      expect([...encoder.packet(packet[0], packet.readUIntBE(1, 3))]).toEqual([...packet]);
      decoder.add(packet);
    }
    expect([...decoder.data]).toEqual(pattern(size));
  },
);

it("keeps the default modulus and primitive element of fields", () => {
  expect(golden.fields.map(({ order }) => errata.GF(order).toJSON())).toEqual(golden.fields);
});

describe("long data", () => {
  it.each(golden.framing)("$length bytes by $call, $options", async ({ call, options, length, encoded, flags }) => {
    const [code, data, stored] = [evaluate(call), Uint8Array.from(pattern(length)), bytesOf(encoded)];
    const through = async (stream, bytes) =>
      new Uint8Array(await new Response(new Blob([bytes]).stream().pipeThrough(stream)).arrayBuffer());
    const { errata: command } = workspace();
    expect(errata.encodeBytes(code, data, options)).toEqual(stored);
    expect(await through(errata.encodeStream(code, options), data)).toEqual(stored);
    expect(command(["encode", ...flags], data).bytes).toEqual(stored);
    stored[0] ^= 1;
    expect(errata.decodeBytes(code, stored, options)).toEqual({ data, corrections: 1 });
    expect(await through(errata.decodeStream(code, options), stored)).toEqual(data);
    expect(command(["decode", ...flags], stored).bytes).toEqual(data);
  });
});

it.each(golden.shards)("keeps the shards of $options", ({ options, length, shards: stored }) => {
  const [shards, all] = [new errata.Shards(options), stored.map(bytesOf)];
  const data = shards.split(pattern(length));
  expect([...data, ...shards.encode(data)]).toEqual(all);
  expect([...shards.join(all.fill(null, 0, options.parity), length)]).toEqual(pattern(length));
});

it.each(golden.packets)("keeps the parity packets of $options", ({ options, lengths, parity: stored }) => {
  const [shards, parity] = [new errata.Shards(options), stored.map(bytesOf)];
  const packets = lengths.map((length) => Uint8Array.from(pattern(length)));
  expect(errata.encodePackets(shards, packets)).toEqual(parity);
  expect(errata.reconstructPackets(shards, [...packets].fill(null, 0, options.parity), parity)).toEqual(packets);
});

it.each(golden.sequences)("keeps the output of $call", ({ call, length, output }) => {
  expect([...evaluate(`(input) => ${call}`)(pattern(length))]).toEqual([...bytesOf(output)]);
});

it.each(golden.checksums)("keeps the checksum of $call", ({ call, length, value }) => {
  expect(evaluate(call).checksum(pattern(length)).toString(16)).toBe(value);
});

it.each(golden.channels)("reads the JSON of $call", ({ call, json }) => {
  expect([evaluate(call).toJSON(), errata.channelFromJSON(json).toJSON()]).toEqual([json, json]);
});

it.each(golden.softDecoders)("reads the JSON of $call", ({ call, json }) => {
  expect([evaluate(call).toJSON(), errata.softDecoderFromJSON(json).toJSON()]).toEqual([json, json]);
});

it.each(golden.recoverySets)("rebuilds $lost from a stored recovery set", async ({ lengths, lost, volumes }) => {
  const set = await RecoverySet.read(Object.entries(volumes).map(([name, bytes]) => new File([bytesOf(bytes)], name)));
  const kept = Object.keys(lengths).filter((name) => name !== lost);
  const { files } = await set.repair(kept.map((name) => new File([Uint8Array.from(pattern(lengths[name]))], name)));
  expect([files[0].name, [...new Uint8Array(await files[0].arrayBuffer())]]).toEqual([lost, pattern(lengths[lost])]);
});

it.each(golden.archives)("keeps up a stored archive: $name", async ({ lengths, time, volumes, newFiles }) => {
  const mapped = (entries, make) => Object.fromEntries(Object.entries(entries).map(([name, one]) => [name, make(one)]));
  const files = mapped(lengths, (length) => Buffer.from(pattern(length)));
  const { at, write, shell, state, setTime, rot, expectWhole } = disk({ ...files, ...mapped(volumes, bytesOf) });
  const [index, before] = [at("in.par2"), state()];
  shell("rm in.vol0+1.par2");
  await renew(index);
  expect(state()).toEqual(before);

  write({ "in/new": "", "in/x.tmp": "" });
  expect((await verify(index, { strict: true })).newFiles).toEqual(newFiles);
  setTime("in/a.bin", time);
  rot("in/a.bin");
  await expect(protect([at("in")], { update: true })).rejects.toMatchObject({ damaged: ["in/a.bin"] });
  shell("rm in/empty");
  await repair(index);
  expectWhole(files);
  await protect([at("in")], { update: true });
  expect(await verify(index, { strict: true })).toMatchObject({ ok: true, recoverySlices: 3, notices: [] });
});

it.each(["simulations", "softSimulations"])("merges the stored results of %s", (kind) => {
  const { runs, merged } = golden[kind];
  const { errata: command } = workspace({ "a.json": JSON.stringify(runs[0]), "b.json": JSON.stringify(runs[1]) });
  expect(JSON.parse(command("simulate --merge a.json b.json --json").out)).toMatchObject(merged);
});
