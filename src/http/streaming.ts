import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';

/** Sends an answer piece by piece, so that one of any size is never held whole. */
export function sendPieces(reply: FastifyReply, type: string, pieces: AsyncIterable<string>): FastifyReply {
  return reply.type(`${type}; charset=utf-8`).send(Readable.from(pieces, { objectMode: false }));
}

/** Sends `fields` as a JSON object, with one more field: a list whose items are JSON already. */
export function sendJsonList(
  reply: FastifyReply,
  fields: object,
  name: string,
  items: AsyncIterable<string>,
): FastifyReply {
  async function* pieces(): AsyncGenerator<string, undefined> {
    // Sent with the first item, so that a failure to read that can still be answered as an error.
    const opening = JSON.stringify({ ...fields, [name]: [] }).slice(0, -']}'.length);
    let isFirst = true;
    for await (const item of items) {
      yield (isFirst ? opening : ',') + item;
      isFirst = false;
    }
    yield `${isFirst ? opening : ''}]}`;
  }
  return sendPieces(reply, 'application/json', pieces());
}
