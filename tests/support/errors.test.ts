import { once } from "node:events";
import { Worker } from "node:worker_threads";
import * as errata from "errata";
import { DamagedFilesError } from "errata/par2/node";
import { QueueFullError } from "errata/parallel";
import { dvb, preset } from "errata/standards";
import { describe, expect, it } from "vitest";
import { root } from "../helpers/environment.js";

const { deserializeError, serializeError, UncorrectableError } = errata;
const shards = new errata.Shards({ data: 4, parity: 2 });

function thrownBy(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  return expect.unreachable();
}

const lost = () => errata.decodeBytes(dvb(), errata.encodeBytes(dvb(), new Uint8Array(400).fill(7)).fill(1, 204, 250));

const FAILURES = [
  ["a cut upload", () => errata.decodeBytes(dvb(), new Uint8Array(207)), RangeError, "WRONG_LENGTH"],
  ["a short word", () => dvb().decode([1]), RangeError, "WRONG_LENGTH"],
  ["a wrong option", () => errata.encodeBytes(dvb(), [1], { interleave: 0 }), RangeError, "WRONG_VALUE"],
  ["an unknown option", () => preset("ccsds", { bais: "dual" }), TypeError, "WRONG_TYPE"],
  ["a string for bytes", () => dvb().encode("text"), TypeError, "WRONG_TYPE"],
  ["a word beyond repair", () => dvb().decode(new Uint8Array(204).fill(1, 0, 9)), UncorrectableError, "UNCORRECTABLE"],
  ["lost data", lost, errata.LostDataError, "UNCORRECTABLE"],
  [
    "too few shards",
    () => shards.reconstruct([[1], null, null, null, null, [1]]),
    UncorrectableError,
    "UNCORRECTABLE",
    2,
  ],
  [
    "too few packets",
    () => errata.reconstructPackets(shards, [null, null, null], []),
    UncorrectableError,
    "UNCORRECTABLE",
    3,
  ],
  [
    "checked data taken for plain",
    () =>
      errata.decodeBytes(dvb(), errata.encodeBytes(dvb(), new Uint8Array(999).fill(7), { checked: true }), {
        refuseChecked: true,
      }),
    errata.CheckedDataError,
    "CHECKED_DATA",
  ],
];

describe.each(FAILURES)("%s", (_, call, Class, code, lacking = undefined) => {
  it("has its class, code and lack", () => {
    const error = thrownBy(call);
    expect([error.constructor, error.code, error.lacking]).toEqual([Class, `ERRATA_${code}`, lacking]);
    expect(errata.isErrataError(error)).toBe(true);
  });

  it("is the same after a structured clone", () => {
    const error = thrownBy(call);
    const copy = deserializeError(structuredClone(serializeError(error)));
    const all = (one) => [one.constructor, one.name, one.message, one.stack, one.data, { ...one }];
    expect(all(copy)).toEqual(all(error));
  });
});

it("takes no other error for its own", () => {
  const others = [new RangeError("x"), Object.assign(new Error("x"), { code: "ENOENT" }), null, "ERRATA_WRONG_TYPE"];
  expect(others.filter(errata.isErrataError)).toEqual([]);
});

it("carries a LostDataError from a user's own worker", async () => {
  const source = `
    const errata = require(${JSON.stringify(`${root}/build/cjs/index.js`)});
    const code = new errata.ReedSolomon({ n: 14, k: 10 });
    try {
      errata.decodeBytes(code, new Uint8Array(14), { erasures: [0, 1, 2, 3, 4] });
    } catch (error) {
      require("node:worker_threads").parentPort.postMessage(errata.serializeError(error));
    }`;
  const [sent] = await once(new Worker(source, { eval: true }), "message");
  const error = deserializeError(sent);
  expect(error).toBeInstanceOf(errata.LostDataError);
  expect([error.lost, error.data]).toEqual([[{ start: 0, end: 10 }], new Uint8Array(10)]);
});

it("carries other classes as their nearest base, with causes, and whatever else was thrown", () => {
  const across = (thrown) => deserializeError(structuredClone(serializeError(thrown)));
  const damaged = across(new DamagedFilesError("rot", { damaged: ["a"], missing: [], notices: [] }));
  expect([damaged.constructor, damaged.name, damaged.damaged]).toEqual([
    UncorrectableError,
    "DamagedFilesError",
    ["a"],
  ]);
  const circle = Object.assign(new QueueFullError("full"), { retry() {} });
  circle.cause = circle;
  expect(across(circle).cause.cause).toBeInstanceOf(QueueFullError);
  expect(across(AbortSignal.abort().reason).name).toBe("AbortError");
  expect([across("enough").message, across(null).message]).toEqual(["enough", "null"]);
  expect(deserializeError({ kind: "constructor", message: "m", name: "n", fields: {} }).constructor).toBe(Error);
  expect(() => deserializeError(new Error("x"))).toThrow("serialized must be a result of serializeError, got an Error");
});
