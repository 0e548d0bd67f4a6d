// Opens pages in real browsers, for the tests and the benchmark. Playwright cannot drive Debian's Firefox, so a page reports
// by posting to its own server.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { type Server, createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { text } from "node:stream/consumers";
import { type Browser, chromium } from "playwright-core";
import { chromiumPath, firefoxPath } from "./programs.js";

const TYPES: Record<string, string | undefined> = {
  ".js": "text/javascript",
  ".css": "text/css",
  ".html": "text/html",
  ".svg": "image/svg+xml",
};

export const launchChromium = (): Promise<Browser> =>
  chromium.launch({ executablePath: chromiumPath, args: ["--disable-quic"] });

const portOf = (server: Server): number => (server.address() as AddressInfo).port;

/** Serves a folder's files on the loopback address, under a path. What a page posts to /report is the event "report". */
export async function serveFolder(folder: string, path = "/"): Promise<{ server: Server; origin: string }> {
  const server = createServer((request, response) => {
    const { url = "" } = request;
    const file = url.slice(path.length).replace(/(^|\/)$/, "$1index.html");
    response.setHeader("Content-Type", TYPES[extname(file)] ?? "text/plain");
    const body =
      url === "/report"
        ? text(request).then((report) => void server.emit("report", report))
        : readFile(join(folder, file));
    body.then(
      (bytes) => response.end(bytes),
      () => response.writeHead(404).end(),
    );
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  return { server, origin: `http://127.0.0.1:${portOf(server)}${path}` };
}

async function reportTo(server: Server): Promise<string> {
  return ((await once(server, "report", { signal: AbortSignal.timeout(120_000) })) as [string])[0];
}

/** Resolves to the text that the page posts. */
export async function reportFromChromium(folder: string, page: string): Promise<string> {
  const [{ server, origin }, browser] = await Promise.all([serveFolder(folder), launchChromium()]);
  try {
    const tab = await browser.newPage();
    return (await Promise.all([reportTo(server), tab.goto(origin + page, { waitUntil: "commit" })]))[0];
  } finally {
    await browser.close();
    server.close();
  }
}

/** The same in Firefox. */
export async function reportFromFirefox(folder: string, page: string): Promise<string> {
  const { server, origin } = await serveFolder(folder);
  const profile = await mkdtemp(join(tmpdir(), "errata-"));
  // Whatever the browser would fetch for itself goes to our server as its proxy, and gets nothing.
  const port = portOf(server);
  const preferences = {
    "network.proxy.type": 1,
    "network.proxy.http": "127.0.0.1",
    "network.proxy.http_port": port,
    "network.proxy.ssl": "127.0.0.1",
    "network.proxy.ssl_port": port,
    "network.proxy.failover_direct": false,
    "network.proxy.allow_bypass": false,
    "network.dns.disabled": true,
    "network.captive-portal-service.enabled": false,
    "network.connectivity-service.enabled": false,
    "datareporting.policy.dataSubmissionEnabled": false,
  };
  const lines = Object.entries(preferences).map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`);
  await writeFile(join(profile, "user.js"), lines.join(""));
  const env = { PATH: process.env.PATH, HOME: profile };
  const args = ["--headless", "--no-remote", "--profile", profile, origin + page];
  const browser = spawn(firefoxPath ?? "firefox", args, { env, stdio: "ignore", detached: true });
  const exited = once(browser, "exit");
  try {
    const failed = exited.then(([status]) => Promise.reject(new Error(`Firefox exited with ${String(status)}`)));
    return await Promise.race([reportTo(server), failed]);
  } finally {
    if (browser.pid && browser.exitCode === null) process.kill(-browser.pid, "SIGKILL");
    await exited;
    server.close();
    await rm(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}
