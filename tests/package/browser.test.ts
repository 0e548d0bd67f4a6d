import { once } from "node:events";
import { createServer } from "node:http";
import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { chromiumPath, root, thinned } from "../helpers/environment.js";
import { launchChromium } from "../../scripts/browsers.js";

const SCRIPT = `
  import { ReedSolomon } from "errata";
  const code = new ReedSolomon({ n: 14, k: 10, firstRoot: 0 });
  const { message, positions } = code.decode([9, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0xf0, 0x9f, 0, 0xea]);
  document.querySelector("output").textContent = JSON.stringify([code.backend, [...message], positions]);
`;
const PAGE =
  '<!doctype html><link rel="icon" href="data:,"><output></output><script type="module" src="/main.js"></script>';

describe.skipIf(!chromiumPath)("in Chromium", () => {
  let browser;
  let server;

  beforeAll(async () => {
    const bundle = await build({
      stdin: { contents: SCRIPT, resolveDir: root },
      bundle: true,
      format: "esm",
      write: false,
    });
    server = createServer((request, response) => {
      const { pathname, searchParams } = new URL(request.url, "http://localhost");
      if (searchParams.get("policy")) response.setHeader("Content-Security-Policy", searchParams.get("policy"));
      response.setHeader("Content-Type", pathname === "/main.js" ? "text/javascript" : "text/html");
      response.end(pathname === "/main.js" ? bundle.outputFiles[0].text : PAGE);
    }).listen(0, "127.0.0.1");
    await once(server, "listening");
    browser = await launchChromium();
  });

  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  it.each(
    thinned(
      [
        ["wasm", ""],
        ["wasm", "script-src 'self' 'wasm-unsafe-eval'"],
        ["js", "default-src 'none'; img-src data:; script-src 'self'"],
      ],
      2,
    ),
  )("decodes on %s under the policy %j", async (backend, policy) => {
    const page = await browser.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(error));
    await page.goto(`http://127.0.0.1:${server.address().port}/?${new URLSearchParams({ policy })}`);
    expect(errors).toEqual([]);
    expect(JSON.parse(await page.textContent("output"))).toEqual([backend, [0, 1, 2, 3, 4, 5, 6, 7, 8, 9], [0, 12]]);
  });
});
