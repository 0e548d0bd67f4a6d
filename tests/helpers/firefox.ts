// Opens a page in Debian's Firefox, which Playwright cannot drive. The page reports by posting to its own server.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { firefoxPath } from "./environment.js";
import { serveFolder } from "./site.js";

/** Resolves to the text that the page posts. */
export async function reportFromFirefox(folder, page) {
  const { server, origin } = await serveFolder(folder);
  const profile = await mkdtemp(join(tmpdir(), "errata-"));
  // Whatever the browser would fetch for itself goes to our server as its proxy, and gets nothing.
  const { port } = server.address();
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
  const browser = spawn(firefoxPath, args, { env, stdio: "ignore", detached: true });
  const exited = once(browser, "exit");
  try {
    const failed = exited.then(([status]) => Promise.reject(new Error(`Firefox exited with ${status}`)));
    return (await Promise.race([once(server, "report", { signal: AbortSignal.timeout(120_000) }), failed]))[0];
  } finally {
    if (browser.exitCode === null) process.kill(-browser.pid, "SIGKILL");
    await exited;
    server.close();
    await rm(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}
