// One suite of the pool's tests, in Node, Chromium and Firefox.

import * as errata from "errata";
import * as par2 from "errata/par2";
import * as parallel from "errata/parallel";
import * as standards from "errata/standards";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { reportFromChromium, reportFromFirefox } from "../../scripts/browsers.js";
import { full, root } from "../helpers/environment.js";
import { cases } from "./suite/cases.js";

const workers = [];
const all = cases({ errata, standards, par2, ...parallel, workers });

describe("in Node", () => {
  const note = (worker) => workers.push({ kill: () => worker.terminate() });
  beforeAll(() => void process.on("worker", note));
  afterAll(() => void process.off("worker", note));

  it.each(all)("%s", async (_, observe, expected) => expect(await observe()).toEqual(expected));
});

describe.skipIf(!full).each([
  ["Chromium", reportFromChromium],
  ["Firefox", reportFromFirefox],
])("in %s", (_, reportFrom) => {
  const open = async (page) => JSON.parse(await reportFrom(root, `tests/parallel/suite/${page}`));
  let observed;
  beforeAll(async () => void (observed = await open("index.html")), 180_000);

  it.each(all)("%s", (name, _, expected) => expect(observed[name]).toEqual(expected));

  it("asks for workerUrl under a policy that forbids blob:, and works with the right one", async () => {
    const twice = (pattern) => new Array(2).fill(expect.stringMatching(`^true ERRATA_WORKER_BLOCKED ${pattern}`));
    expect(await open("policy.html")).toEqual([
      twice(".*Content Security Policy.*workerUrl"),
      twice('workerUrl must be .* got "/no-such-worker.js"'),
      twice("workerUrl must be this version's"),
      [17, 17],
    ]);
  });
});
