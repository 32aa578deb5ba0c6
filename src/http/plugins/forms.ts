/** The two encodings of an HTML form, which Judge0 takes as well as JSON. */
import { Problem } from '../problem.js';
import { textOf } from './json.js';

const MAX_FIELDS = 100;

export function parseForm(text: string): Record<string, string> {
  return Object.fromEntries(new URLSearchParams(text.split('&', MAX_FIELDS).join('&')));
}

async function readParts(body: Buffer, contentType: string): Promise<Map<string, Buffer[]>> {
  const { Busboy } = await import('@fastify/busboy');
  return new Promise((resolve, reject) => {
    const parts = new Map<string, Buffer[]>();
    // Every part is read as bytes, whether or not it was sent as a file.
    new Busboy({
      headers: { 'content-type': contentType },
      limits: { parts: MAX_FIELDS },
      isPartAFile: () => true,
    })
      .on('file', (name, stream) => {
        const chunks: Buffer[] = [];
        parts.set(name, chunks);
        stream.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', reject);
      })
      .on('partsLimit', () => reject(new Error('Too many parts')))
      .on('error', reject)
      .on('finish', () => resolve(parts))
      .end(body);
  });
}

export async function parseMultipart(body: Buffer, contentType: string): Promise<Record<string, string>> {
  const parts = await readParts(body, contentType).catch(() => {
    throw new Problem(400, `body: is not multipart form data of at most ${MAX_FIELDS} parts`);
  });
  return Object.fromEntries([...parts].map(([name, chunks]) => [name, textOf(Buffer.concat(chunks))]));
}
