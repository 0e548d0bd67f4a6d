// A decoding service. POST /decode takes the bytes of `errata encode` and answers with the repaired data.
//
//   npm run service
//   errata encode --checked photo.jpg | curl --data-binary @- "http://127.0.0.1:3000/decode?checked=true" -o copy.jpg

import { LostDataError, ReedSolomon } from "errata";
import { Pool, QueueFullError, WorkerError } from "errata/parallel";
import Fastify, { type FastifyError } from "fastify";

const code = new ReedSolomon({ n: 255, k: 223 });
const pool = new Pool({ maxQueue: Number(process.env.MAX_QUEUE ?? 32) });
const app = Fastify({ bodyLimit: 2 ** 20, requestTimeout: 30_000 });

// Whatever a client calls the body, it is bytes.
app.removeAllContentTypeParsers();
app.addContentTypeParser("*", { parseAs: "buffer" }, (_request, body, done) => {
  done(null, body);
});

const querystring = {
  type: "object",
  properties: {
    interleave: { type: "integer", minimum: 1, maximum: 4096 },
    checked: { enum: ["", "true", "1", "false", "0"] },
  },
};

app.post<{ Body?: Buffer; Querystring: { interleave?: number; checked?: string } }>(
  "/decode",
  { schema: { querystring } },
  async (request, reply) => {
    const { interleave, checked = "false" } = request.query;
    const { data, corrections } = await pool.decodeBytes(code, request.body ?? [], {
      interleave,
      checked: checked !== "false" && checked !== "0",
      // A client that forgets ?checked gets a 400, and no check bytes in its data.
      refuseChecked: request.query.checked === undefined,
    });
    return reply.type("application/octet-stream").header("x-corrections", corrections).send(data);
  },
);

app.setErrorHandler((error: FastifyError, _request, reply) => {
  const body = { error: error.message };
  if (error instanceof LostDataError) return reply.code(422).send({ ...body, lost: error.lost });
  if (error instanceof QueueFullError || error instanceof WorkerError)
    return reply.code(503).header("retry-after", 1).send(body);
  return reply.code(error.statusCode ?? (error instanceof RangeError ? 400 : 500)).send(body);
});

try {
  console.log(`Listening on ${await app.listen({ host: "127.0.0.1", port: Number(process.env.PORT ?? 3000) })}`);
} catch (error) {
  console.error(`Cannot listen: ${error instanceof Error ? error.message : String(error)}. Set PORT to a free port.`);
  process.exitCode = 1;
}
