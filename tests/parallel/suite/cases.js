// The pool's tests that run in Node and in each browser. A case is [name, what it observes, what that must be].
// `host` has the library, and `workers`, which lists the threads that have been started, each with a way to kill it.

export function cases({ errata, standards, Pool, QueueFullError, WorkerError, par2, workers }) {
  const rs = new errata.ReedSolomon({ n: 255, k: 223 });
  const endless = { code: rs, channel: errata.qarySymmetric(256, 0.01), words: 1e12, seed: 1 };
  const noise = (length, order = 256) =>
    errata.qarySymmetric(order, 1 - 1 / order).transmit(new Uint8Array(length), { seed: length });
  const damaged = (bytes) => errata.qarySymmetric(256, 0.01).transmit(bytes, { seed: 2 });
  const same = (a, b) => a.length === b.length && a.every((value, i) => value === b[i]);
  const failure = (call) =>
    call.then(
      () => new Error("it succeeded"),
      (error) => error,
    );
  const withPool = (options, observe) => async () => {
    const pool = new Pool({ workers: 2, ...options });
    return observe(pool).finally(() => pool.close());
  };
  const inChunks = (bytes, size) => {
    // One array serves every chunk, as it does for a reader that brings its own buffer.
    const chunk = new Uint8Array(size);
    return async (stream) => {
      const output = new Response(stream.readable).arrayBuffer();
      const writer = stream.writable.getWriter();
      for (let at = 0; at < bytes.length; at += size) {
        const part = bytes.subarray(at, at + size);
        chunk.set(part);
        await writer.write(chunk.subarray(0, part.length));
      }
      await writer.close();
      return new Uint8Array(await output);
    };
  };

  return [
    [
      "keeps the order of a batch's words",
      withPool({}, async (pool) => {
        const messages = noise(20_000 * 223);
        const words = await pool.encodeMany(rs, messages.buffer);
        const decoded = await pool.decodeMany(rs, damaged(words));
        return [
          same(words, rs.encodeMany(messages)),
          same(decoded.messages, messages),
          decoded.failures,
          messages.length,
        ];
      }),
      [true, true, 0, 20_000 * 223],
    ],
    [
      "ends small calls on one worker in the order that they were made",
      withPool({ workers: 1 }, async (pool) => {
        const order = [];
        await Promise.all(Array.from({ length: 12 }, (_, i) => pool.encodeBytes(rs, [i]).then(() => order.push(i))));
        return order;
      }),
      [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11],
    ],
    [
      "decodes long data, and reports its progress",
      withPool({}, async (pool) => {
        const [data, fractions] = [noise(7e6), []];
        const encoded = damaged(await pool.encodeBytes(rs, data, { checked: true }));
        const onProgress = ({ fraction }) => fractions.push(fraction);
        return [
          same((await pool.decodeBytes(rs, encoded.buffer, { checked: true, onProgress })).data, data),
          fractions,
        ];
      }),
      [true, [0.25, 0.5, 0.75, 1]],
    ],
    [
      "decodes ratios by Viterbi, belief propagation and Chase",
      withPool({}, (pool) => {
        const decoders = [
          new errata.ViterbiDecoder(standards.ccsdsConvolutional().block({ k: 1000 })),
          new errata.LDPCDecoder(standards.wifiLDPC({ n: 648, rate: "1/2" })),
          new errata.SoftDecoder(new errata.BCH({ n: 63, k: 30 }), { method: "chase" }),
        ];
        const decodes = async (decoder) => {
          const messages = noise(40 * decoder.code.k, 2);
          const words = await pool.encodeMany(decoder.code, messages);
          const llrs = errata.awgn({ ebN0: 7, rate: 0.5 }).transmit(words, { seed: 1 });
          return same((await pool.decodeMany(decoder, llrs)).messages, messages);
        };
        return Promise.all(decoders.map(decodes));
      }),
      [true, true, true],
    ],
    [
      "rebuilds shards, and simulates as one thread does",
      withPool({}, async (pool) => {
        const shards = new errata.Shards({ data: 4, parity: 2 });
        const data = shards.split(noise(6e6));
        const all = [null, data[1], null, data[3], ...(await pool.encodeShards(shards, data))];
        const options = { ...endless, channel: errata.qarySymmetric(256, 0.05), words: 9000 };
        const [ours, plain] = [await pool.simulate(options), errata.simulate(options)];
        return [same((await pool.reconstructShards(shards, all))[2], data[2]), ours.wordErrors === plain.wordErrors];
      }),
      [true, true],
    ],
    [
      "makes and uses a PAR2 set",
      withPool({}, async (pool) => {
        const bytes = noise(300_000);
        const { volumes } = await par2.createRecoverySet([new File([bytes], "a")], { pool });
        const harmed = new File([bytes.slice().fill(0, 1000, 9000)], "a");
        const { files } = await (await par2.RecoverySet.read(volumes)).repair([harmed], { pool });
        return same(new Uint8Array(await files[0].arrayBuffer()), bytes);
      }),
      true,
    ],
    ...[1000, 3_000_000].map((size) => [
      `serves streams with chunks of ${size} bytes`,
      withPool({ maxQueue: 0 }, async (pool) => {
        const [data, options] = [noise(Math.min(300 * size, 5e6)), { checked: true, interleave: 3 }];
        const encoded = await inChunks(data, size)(errata.encodeStream(rs, { ...options, pool }));
        const decoded = await inChunks(damaged(encoded), size)(errata.decodeStream(rs, { ...options, pool }));
        return [same(encoded, errata.encodeBytes(rs, data, options)), same(decoded, data)];
      }),
      [true, true],
    ]),
    [
      "rejects with errors that have their class and fields",
      withPool({}, async (pool) => {
        const encoded = errata.encodeBytes(rs, noise(1000));
        encoded.set(noise(100), 255);
        const lost = await failure(pool.decodeBytes(rs, encoded));
        const few = await failure(
          pool.reconstructShards(new errata.Shards({ data: 3, parity: 1 }), [[1], null, null, null]),
        );
        // Only a worker finds out that this code is too large for its decoder to search.
        const vast = errata.LinearCode.fromGenerator(new errata.BCH({ n: 255, k: 131 }).generatorMatrix());
        const far = await failure(pool.decodeMany(vast, noise(255, 2)));
        return [
          [lost instanceof errata.LostDataError, lost.code, lost.lost, lost.data.length],
          [few instanceof errata.UncorrectableError, few.lacking],
          [far instanceof RangeError, far.code],
        ];
      }),
      [
        [true, "ERRATA_UNCORRECTABLE", [{ start: 223, end: 446 }], 1000],
        [true, 2],
        [true, "ERRATA_WRONG_VALUE"],
      ],
    ],
    [
      "aborts a call, bounds its queue, and goes on",
      withPool({ workers: 1, maxQueue: 0 }, async (pool) => {
        const stop = new AbortController();
        const onProgress = () => stop.abort("enough");
        const call = failure(pool.decodeMany(rs, new Uint8Array(255 * 1e5), { signal: stop.signal, onProgress }));
        const full = await failure(pool.encodeBytes(rs, [1]));
        const reason = await call;
        while (pool.pending) await new Promise((resume) => setTimeout(resume, 5));
        return [full instanceof QueueFullError, full.code, reason, (await pool.encodeBytes(rs, [1])).length];
      }),
      [true, "ERRATA_QUEUE_FULL", "enough", 33],
    ],
    [
      "loses only the running call with a worker that dies",
      withPool({ workers: 1 }, async (pool) => {
        await pool.encodeBytes(rs, [1]);
        // The piece takes seconds, so the worker is surely busy with it.
        const slow = new errata.ReedSolomon({ n: 4095, k: 95, backend: "js" });
        const doomed = failure(pool.decodeMany(slow, noise(16 * 4095, 4096)));
        const waiting = pool.encodeBytes(rs, [1]);
        await null;
        await workers.at(-1).kill();
        const error = await doomed;
        return [error instanceof WorkerError, error.code, (await waiting).length];
      }),
      [true, "ERRATA_WORKER_DIED", 33],
    ],
    [
      "loses nothing with a worker that dies while idle",
      withPool({ workers: 1 }, async (pool) => {
        await pool.encodeBytes(rs, [1]);
        await workers.at(-1).kill();
        return (await pool.encodeBytes(rs, [1])).length;
      }),
      33,
    ],
    [
      "rejects its calls and its streams once closed",
      withPool({}, async (pool) => {
        const call = failure(pool.simulate(endless));
        await pool.close();
        const { readable, writable } = errata.encodeStream(rs, { pool });
        writable.getWriter().write(noise(1000)).catch(String);
        const errors = [call, failure(pool.encodeBytes(rs, [1])), failure(readable.getReader().read())];
        return (await Promise.all(errors)).map(({ code }) => code);
      }),
      new Array(3).fill("ERRATA_POOL_CLOSED"),
    ],
  ];
}
