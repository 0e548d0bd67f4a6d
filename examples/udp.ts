// Sends a file to itself over UDP on the loopback, by RaptorQ, and drops some of the datagrams on the way.
//
//   npm run udp -- photo.jpg copy.jpg 0.3
//
// Nothing goes back to the sender. Each datagram is the config, the file's SHA-256 and a packet, so a receiver can join at any time.

import { createHash } from "node:crypto";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { RaptorQDecoder, RaptorQEncoder } from "errata";

const HOST = "127.0.0.1";
const [CONFIG_BYTES, HEADER_BYTES] = [12, 12 + 32];
const sha256 = (bytes: Uint8Array): Buffer => createHash("sha256").update(bytes).digest();

async function send(file: Uint8Array, port: number, loss: number, signal: AbortSignal): Promise<number> {
  const encoder = new RaptorQEncoder(file, { symbolSize: 1280 });
  const [socket, hash] = [createSocket("udp4"), sha256(file)];
  let sent = 0;
  for (const packet of encoder.packets()) {
    if (signal.aborted) break;
    if (Math.random() >= loss) socket.send([encoder.config, hash, packet], port, HOST);
    sent++;
    await setImmediate(); // A real sender would wait here, to keep to the link's rate.
  }
  socket.close();
  return sent;
}

/** Takes datagrams, and gives the file once it is whole. */
function receiver(): (datagram: Buffer) => Uint8Array | undefined {
  let header: Buffer | undefined;
  let decoder: RaptorQDecoder | undefined;
  return (datagram) => {
    header ??= datagram.subarray(0, HEADER_BYTES);
    if (!header.equals(datagram.subarray(0, HEADER_BYTES))) return undefined;
    decoder ??= new RaptorQDecoder(header.subarray(0, CONFIG_BYTES));
    decoder.add(datagram.subarray(HEADER_BYTES));
    if (decoder.data && !sha256(decoder.data).equals(header.subarray(CONFIG_BYTES)))
      throw new Error("a packet was corrupt");
    return decoder.data;
  };
}

const [input, output, lossText = "0.3"] = process.argv.slice(2);
const loss = Number(lossText);
if (!input || !output || !(loss >= 0 && loss < 1)) {
  console.error("Usage: npm run udp -- FILE NEW-FILE [LOSS, from 0 to below 1]");
  process.exit(2);
}

const [file, socket, take, finished] = [readFileSync(input), createSocket("udp4"), receiver(), new AbortController()];
let received = 0;
socket.on("message", (datagram) => {
  received++;
  const copy = take(datagram);
  if (!copy) return;
  writeFileSync(output, copy, { flag: "wx" });
  finished.abort();
  socket.close();
});
await once(socket.bind(0, HOST), "listening");
const sent = await send(file, socket.address().port, loss, finished.signal);
console.log(`${file.length} bytes arrived whole. Of ${sent} packets, ${received} were received.`);
