// The example service under load, with a worker killed half-way.

import { fork } from "node:child_process";
import { once } from "node:events";
import type { Readable } from "node:stream";
import { setTimeout } from "node:timers/promises";
import autocannon from "autocannon";
import { ReedSolomon, encodeBytes, qarySymmetric } from "errata";
import { createWorkload } from "../harness/workload.js";

const SECONDS = 20;
const BODIES = 64;
const BODY_BYTES = 22300;

export async function benchService(wanted: (work: string) => boolean): Promise<void> {
  if (!wanted("the service")) return;
  const service = fork(new URL("../../examples/service.ts", import.meta.url), {
    execArgv: ["--import", "tsx", "--import", new URL("../probes/service-probe.ts", import.meta.url).href],
    env: { ...process.env, PORT: "0" },
    stdio: ["ignore", "pipe", "inherit", "ipc"],
  });
  const ask = async (order: string): Promise<{ killed: boolean; rss: number }> => {
    service.send(order);
    return (await once(service, "message"))[0] as { killed: boolean; rss: number };
  };
  try {
    const url = String((await once(service.stdout as Readable, "data"))[0]).replace(/^Listening on |\s/g, "");
    const code = new ReedSolomon({ n: 255, k: 223 });
    // autocannon gives replies as text, so the data is ASCII.
    const text = Uint8Array.from(createWorkload(code, (BODIES * BODY_BYTES) / code.k, {}).messages, (x) => x & 127);
    const replies = { right: 0, refused: 0, wrong: 0 };
    const requests = Array.from({ length: BODIES }, (_, seed): autocannon.Request => {
      const data = Buffer.from(text.subarray(seed * BODY_BYTES, (seed + 1) * BODY_BYTES));
      const expected = data.toString();
      return {
        method: "POST",
        path: "/decode",
        headers: { "content-type": "application/octet-stream" },
        body: Buffer.from(qarySymmetric(256, 0.01).transmit(encodeBytes(code, data), { seed })),
        onResponse(status, body) {
          const isRefusal = status === 503 && body.startsWith('{"error":');
          replies[status === 200 && body === expected ? "right" : isRefusal ? "refused" : "wrong"]++;
        },
      };
    });

    const load = autocannon({ url, connections: 50, duration: SECONDS, requests });
    const sizes: number[] = [];
    let rightAtKill = 0;
    for (let quarter = 1; quarter <= 4; quarter++) {
      await setTimeout(250 * SECONDS);
      const { killed, rss } = await ask(quarter === 2 ? "kill" : "memory");
      if (killed) rightAtKill = replies.right;
      sizes.push(Math.round(rss / 1e6));
    }
    const { errors } = await load;
    if (errors || replies.wrong || !rightAtKill || replies.right < rightAtKill + 100) {
      throw new Error(`the service failed: ${JSON.stringify({ ...replies, errors, rightAtKill })}`);
    }
    console.log(
      `\nUnder 50 connections for ${SECONDS} s, with a worker killed half-way, the service gave ${replies.right} right replies, ${replies.refused} of 503 and no other. Its memory after each quarter was ${sizes.join(", ")} MB.`,
    );
  } finally {
    service.kill();
  }
}
