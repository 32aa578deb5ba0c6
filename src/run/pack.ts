/** Many files in one run of bytes: the length of an index, the index as JSON, and the contents in its order. */

const LENGTH_BYTES = 4;

export function pack(files: Iterable<readonly [string, Uint8Array]>): Uint8Array {
  const all = [...files];
  const index = Buffer.from(JSON.stringify(all.map(([name, bytes]) => [name, bytes.length])));
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32LE(index.length);
  return Buffer.concat([length, index, ...all.map(([, bytes]) => bytes)]);
}

/** Nothing is copied. */
export function unpack(packed: Uint8Array): Map<string, Uint8Array> {
  const bytes = Buffer.from(packed.buffer, packed.byteOffset, packed.length);
  let offset = LENGTH_BYTES + bytes.readUInt32LE();
  const index = JSON.parse(bytes.toString('utf8', LENGTH_BYTES, offset)) as [string, number][];
  return new Map(index.map(([name, length]) => [name, packed.subarray(offset, (offset += length))]));
}

export function fileIn(files: ReadonlyMap<string, Uint8Array>, name: string): Uint8Array {
  const bytes = files.get(name);
  if (!bytes) throw new Error(`The pack has no ${name}`);
  return bytes;
}

export function textOf({ buffer, byteOffset, length }: Uint8Array): string {
  return Buffer.from(buffer, byteOffset, length).toString();
}
