import { fork } from "node:child_process";
import { once } from "node:events";
import { ReedSolomon, encodeBytes } from "errata";
import { afterAll, beforeAll, expect, it } from "vitest";
import { root } from "../helpers/environment.js";
import { seeded } from "../helpers/random.js";

const code = new ReedSolomon({ n: 255, k: 223 });
const data = seeded().symbols(200_000, 256);
const damaged = encodeBytes(code, data).map((byte, i) => (i % 20 ? byte : ~byte));
let service;
let url;

beforeAll(async () => {
  service = fork("examples/service.ts", {
    cwd: root,
    execArgv: ["--import", "tsx", "--import", "./bench/probes/service-probe.ts"],
    env: { ...process.env, PORT: "0", MAX_QUEUE: "0" },
    stdio: ["ignore", "pipe", "inherit", "ipc"],
  });
  [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(await once(service.stdout, "data"));
});
afterAll(() => service.kill());

async function post(body, query = "") {
  const reply = await fetch(`${url}/decode${query}`, { method: "POST", body });
  const bytes = Buffer.from(await reply.arrayBuffer());
  return reply.ok ? (bytes.equals(data) ? "right" : "wrong") : [reply.status, JSON.parse(bytes)];
}

it("repairs, at any depth", async () => {
  expect(await post(damaged)).toBe("right");
  expect(await post(encodeBytes(code, data, { interleave: 4 }).fill(0, 0, 60), "?interleave=4")).toBe("right");
});

it("decodes checked data on request, and refuses it otherwise", async () => {
  const checked = encodeBytes(code, data, { checked: true });
  for (const query of ["?checked", "?checked=true", "?checked=1"]) expect(await post(checked, query)).toBe("right");
  expect(await post(checked)).toEqual([400, { error: expect.stringContaining("checked must be true") }]);
  expect(await post(checked.fill(0, 255, 510), "?checked")).toMatchObject([422, { lost: [{ start: 219, end: 438 }] }]);
});

it("gives the reason for a refusal", async () => {
  const lost = damaged.map((byte, i) => (i < 100 ? ~byte : byte));
  expect(await post(lost)).toMatchObject([422, { lost: [{ start: 0, end: 223 }] }]);
  expect(await post(new Uint8Array(5))).toEqual([400, { error: expect.stringContaining("5") }]);
  expect(await post(damaged, "?interleave=x")).toEqual([400, { error: expect.stringContaining("interleave") }]);
  expect(await post(new Uint8Array(2 ** 20 + 1))).toEqual([413, { error: expect.stringContaining("too large") }]);
});

it("answers rightly or with 503 under a flood, and outlives a worker", async () => {
  const flood = Promise.all(Array.from({ length: 200 }, () => post(damaged)));
  service.send("kill");
  expect((await once(service, "message"))[0].killed).toBe(true);
  const outcomes = new Set((await flood).map((reply) => (Array.isArray(reply) ? reply[0] : reply)));
  expect(outcomes).toEqual(new Set(["right", 503]));
  expect(await post(damaged)).toBe("right");
});
