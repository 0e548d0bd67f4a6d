// What the pages say must agree with what they do, by mouse, finger and keyboard.

import { expect, it } from "vitest";
import { cells, expectAccessible, open, origin, page, poll, press, shows } from "./site.js";

/** Moves a finger through some points. */
async function swipe(points) {
  const session = await page.context().newCDPSession(page);
  for (const [i, [x, y]] of points.entries())
    await session.send("Input.dispatchTouchEvent", { type: i ? "touchMove" : "touchStart", touchPoints: [{ x, y }] });
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
}

export function truths() {
  it("simulates every family that Compare offers, with each of its decoders", async () => {
    await open("compare?channel=awgn&b=none&c=none");
    const [code, decoder] = [
      page.getByRole("combobox", { name: "Code A" }),
      page.getByRole("combobox", { name: "Soft decoder A" }),
    ];
    const families = (await code.locator("option").allTextContents()).slice(1);
    expect(families).toEqual(
      expect.arrayContaining(["Golay", "Reed–Muller", "Convolutional", "5G LDPC", "Reed–Solomon over convolutional"]),
    );
    const seen = new Set();
    for (const label of families) {
      await code.selectOption({ label });
      await poll(async () => (await cells("Counts")).at(0)?.[0]).toMatch(`${label} (`);
      for (const method of await decoder.locator("option").allTextContents()) {
        if (seen.has(method)) continue;
        seen.add(method);
        await decoder.selectOption({ label: method });
        await page.getByText(`soft by ${method}`).waitFor();
        await poll(async () => (await cells("Counts")).some((row) => row[1] === "soft")).toBe(true);
      }
      expect([label, await page.getByRole("alert").count()]).toEqual([label, 0]);
    }
    await open("compare?channel=bsc&a=wifi-ldpc:648&b=none&c=none");
    await poll(async () => (await cells("Counts")).length).toBe(6);
  }, 240_000);

  it("keeps a code's colour when another is left out", async () => {
    await open("compare");
    const look = () => page.getByText("BCH (63,36): rate").evaluate((one) => one.style.color + one.textContent[0]);
    const before = await look();
    await page.getByRole("combobox", { name: "Code A" }).selectOption("None");
    await page.getByText("Hamming (7,4): rate").waitFor({ state: "detached" });
    expect(await look()).toBe(before);
  });

  it("scrolls from the disc's frame map, and scratches on a stroke sideways", async () => {
    await page.setViewportSize({ width: 360, height: 640 });
    await open("disc");
    const map = page.getByRole("img", { name: "Damaged bytes" });
    const stroke = async (dx, dy) => {
      await map.evaluate((one) => one.scrollIntoView({ block: "center" }));
      const { x, y } = await map.boundingBox();
      const before = await page.evaluate("scrollY");
      await swipe(Array.from({ length: 8 }, (_, i) => [x + 50 + dx * i, y + 30 + dy * i]));
      return before;
    };
    await stroke(15, 0);
    await poll(() => page.url()).toMatch(/length=\d\d/);
    const url = page.url();
    const before = await stroke(1, -20);
    await poll(() => page.evaluate("scrollY")).toBeGreaterThan(before);
    expect(page.url()).toBe(url);
  });

  it("follows a finger round the disc", async () => {
    await open("disc?dust=0");
    const { x, y, width } = await page.getByRole("img", { name: "The disc" }).boundingBox();
    await swipe(
      Array.from({ length: 41 }, (_, i) => [
        x + width * (0.5 + 0.35 * Math.cos(i / 6.37)),
        y + width * (0.5 + 0.35 * Math.sin(i / 6.37)),
      ]),
    );
    await shows("status", "flagged as lost");
    await page.getByText("more than the 15").waitFor();
  });

  it.each([
    ["length=14&dust=0", "Everything came back", "The codes have repaired that"],
    ["length=14", "flagged as lost", "parity was spent on the dust"],
    ["interleave=off", "flagged as lost", "With interleaving off, the codes cannot"],
  ])("explains the disc with %s as it turns out", async (settings, verdict, reason) => {
    await open(`disc?${settings}`);
    await shows("status", verdict);
    await page.getByText(reason).waitFor();
  });

  it("sets symbols apart, takes a polynomial, and shows no tables of a field that is wrong", async () => {
    await open("fields?order=16&code=rs:3,1");
    expect(await page.getByRole("group", { name: "Cosets" }).textContent()).toMatch(
      /^ 0 {2}0 {2}0 \| {2}1 {2}6 {2}8 \|/,
    );
    await page.getByLabel("Modulus").fill("x^4+x^3+1");
    await page.getByText("modulus: 25").waitFor();
    await page.getByLabel("Modulus").fill("24");
    await shows("alert", "modulus");
    expect(await page.getByRole("region").count()).toBe(0);
  });

  it("says that an erased 0 is filled in", async () => {
    await open("decoder?message=&wrong=&erased=3&step=9");
    await shows("status", "Repaired at 3.");
  });

  it.each(["", "disc", "files", "receiver", "decoder", "fields", "compare", "race"])(
    "reaches every control of #%s by keyboard, at a phone's width",
    async (id) => {
      await page.setViewportSize({ width: 360, height: 640 });
      await open(id);
      if (id === "compare")
        await poll(() => cells("Counts"))
          .toHaveLength(21)
          .then(() => press("Stop simulating"));
      else await page.getByText("Working…").waitFor({ state: "detached" });
      if (id === "race") await shows("status", "ran at");
      const controls = page.locator("a[href], button:enabled, input, select, [tabindex='0']");
      await controls.evaluateAll((all) =>
        all.forEach((one) => one.addEventListener("focus", () => (one.dataset.reached = "yes"))),
      );
      for (let turns = 2 * (await controls.count()) + 2; turns--;) await page.keyboard.press("Tab");
      expect(
        await controls.evaluateAll((all) => all.filter((one) => !one.dataset.reached).map((one) => one.outerHTML)),
      ).toEqual([]);
      await expectAccessible();
    },
  );

  it.each([
    ["erasures", "documents/codecs"],
    ["ddrescue", "documents/command"],
    ["script tag", "documents/embedding"],
    ["ReedSolomon", "classes/errata.ReedSolomon"],
    ["decodeList", "functions/errata.decodeList"],
  ])("finds the right page first for %j", async (words, path) => {
    await page.goto(`${origin}manual/index.html`);
    await page.getByRole("button", { name: "Search" }).click();
    await poll(async () => {
      await page.locator("#tsd-search-input").fill(words);
      await page.locator("#tsd-search-results a").first().waitFor({ timeout: 2000 }).catch(String);
      return page.locator("#tsd-search-results a").evaluateAll((all) => all.at(0)?.href);
    }).toBe(`${origin}manual/${path}.html`);
  });

  it.each([
    ["parallel", "pool.html", "bytes are whole"],
    ["embedding", "page.html", "sixteen bytes ok"],
    ["embedding", "worker.html", "repaired in a worker"],
  ])("runs the example that %s links to, %s", async (name, example, text) => {
    await page.goto(`${origin}manual/documents/${name}.html`);
    await page.getByRole("link", { name: `examples/${example}` }).click();
    await shows("status", text);
  });
}
