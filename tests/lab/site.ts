// Builds the site once for a file of tests, and gives each test a page that must log nothing and ask no other host for anything.

import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import axe from "axe-core";
import { afterAll, afterEach, beforeAll, beforeEach, expect } from "vitest";
import { launchChromium, serveFolder } from "../../scripts/browsers.js";
import { run } from "../helpers/run.js";

export let site, browser, origin, page;
let server, complaints;

export function useSite() {
  beforeAll(async () => {
    site = await mkdtemp(join(tmpdir(), "errata-"));
    await run(process.execPath, ["--import=tsx", "scripts/site.ts", site], {
      env: { ...process.env, NODE_ENV: "production" },
    });
    ({ server, origin } = await serveFolder(site, "/some/folder/"));
    browser = await launchChromium();
  }, 300_000);

  afterAll(async () => {
    await browser?.close();
    server?.close();
    await rm(site, { recursive: true, force: true });
  });

  beforeEach(async () => {
    complaints = [];
    page = await browser.newPage({ hasTouch: true });
    page.on("console", (message) => complaints.push(message.text()));
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on(
      "request",
      (request) =>
        request.url().startsWith(origin) || request.url().startsWith("blob:") || complaints.push(request.url()),
    );
  });

  afterEach(async () => {
    await page.close();
    expect(complaints).toEqual([]);
  });
}

export const open = (hash) => page.goto(`${origin}#${hash}`);
export const press = (name) => page.getByRole("button", { name }).click();
export const pressSymbol = (position) => press(new RegExp(`^Position ${position} ?:`));
export const shows = (role, text) =>
  expect.poll(() => page.getByRole(role).first().innerText(), { timeout: 30_000 }).toMatch(text);
export const cells = (section) =>
  page
    .getByRole("region", { name: section })
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map((row) => Array.from(row.cells, (cell) => cell.textContent)));
export const column = async (section, index) => (await cells(section)).map((row) => row[index]);
export const poll = (read) => expect.poll(read, { timeout: 30_000 });

/** In light at a desk's width, and in dark at a phone's. */
export async function expectAccessible() {
  await page.evaluate(axe.source);
  for (const [colorScheme, width] of [
    ["light", 1200],
    ["dark", 360],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    const { violations } = await page.evaluate("axe.run()");
    expect(violations.filter(({ impact }) => /serious|critical/.test(impact)).map(({ id }) => id)).toEqual([]);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(width);
  }
}

/** Clicks the page's one link to save, and gives the name and the bytes of what is saved. */
export async function save() {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name: /^Save / }).click(),
  ]);
  return { name: download.suggestedFilename(), buffer: await readFile(await download.path()) };
}
