/** A batch is sent in pieces, as a draft, so that no command is long in coming and none leaves half a batch. */
import { KIB } from '../../run/limits.js';
import { bytesOf, unpack } from '../packing.js';
import type { NewBatch } from '../store.js';
import type { Argument } from './scripts.js';

const PIECE_BYTES = 256 * KIB;

/** A script cannot pass on many more arguments. */
const PIECE_FIELDS = 1000;

type Field = [name: string, value: Argument];

export function specField(part: number): string {
  return part === 0 ? 'spec' : `spec:${part}`;
}

export function fieldsOf(batch: NewBatch, idempotencyKey: string): Field[] {
  const { callback, ...header } = batch.header;
  const { spec, submissions } = unpack(batch.contents);
  const specParts = Math.ceil(spec.length / PIECE_BYTES);
  const fields: Field[] = Object.entries({
    header: JSON.stringify(header),
    lane: batch.lane,
    total: header.total,
    completed: 0,
    bytes: bytesOf(batch),
    reservedBytes: batch.contents.reservedBytes,
    idempotencyKey,
    specParts,
  });
  if (callback) fields.push(['callback', JSON.stringify(callback)]);
  for (let part = 0; part < specParts; part++)
    fields.push([specField(part), spec.subarray(part * PIECE_BYTES, (part + 1) * PIECE_BYTES)]);
  submissions.forEach((json, index) => fields.push([`submission:${index}`, json]));
  return fields;
}

/** Names and values in turn. */
export function* piecesOf(fields: Field[]): Generator<Argument[], undefined> {
  let piece: Field[] = [];
  let bytes = 0;
  for (const field of fields) {
    piece.push(field);
    if (Buffer.isBuffer(field[1])) bytes += field[1].length;
    if (bytes < PIECE_BYTES && piece.length < PIECE_FIELDS) continue;
    yield piece.flat();
    [piece, bytes] = [[], 0];
  }
  if (piece.length > 0) yield piece.flat();
}
