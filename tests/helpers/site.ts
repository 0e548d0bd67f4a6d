import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { text } from "node:stream/consumers";
import { chromium } from "playwright-core";
import { chromiumPath } from "./environment.js";

const TYPES = { ".js": "text/javascript", ".css": "text/css", ".html": "text/html", ".svg": "image/svg+xml" };

export const launchChromium = () => chromium.launch({ executablePath: chromiumPath, args: ["--disable-quic"] });

/** Serves a folder's files on the loopback address, under a path. What a page posts to /report is the event "report". */
export async function serveFolder(folder, path = "/") {
  const server = createServer(async (request, response) => {
    if (request.url === "/report") return response.end(void server.emit("report", await text(request)));
    const file = request.url.slice(path.length).replace(/(^|\/)$/, "$1index.html");
    response.setHeader("Content-Type", TYPES[extname(file)] ?? "text/plain");
    response.end(await readFile(join(folder, file)).catch(() => void (response.statusCode = 404)));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  return { server, origin: `http://127.0.0.1:${server.address().port}${path}` };
}
