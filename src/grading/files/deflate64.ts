/** Windows compresses large zips with Deflate64, which zlib cannot read. */
export async function inflate64(
  packed: Buffer,
  { uncompressedSize, crc32 }: { uncompressedSize: number; crc32: number },
): Promise<Buffer> {
  const { Uint8ArrayReader, Uint8ArrayWriter, ZipReader, ZipWriter } = await import('@zip.js/zip.js');
  // The library offers its inflater only for whole archives, so the data is wrapped in one.
  const wrapper = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false });
  await wrapper.add('data', new Uint8ArrayReader(new Uint8Array(packed)), {
    passThrough: true,
    compressionMethod: 9,
    uncompressedSize,
    signature: crc32,
  });
  const reader = new ZipReader(new Uint8ArrayReader(await wrapper.close()), { useWebWorkers: false });
  const [entry] = await reader.getEntries();

  const chunks: Uint8Array[] = [];
  let bytesLeft = uncompressedSize;
  const write = (chunk: Uint8Array): void => {
    bytesLeft -= chunk.length;
    if (bytesLeft < 0) throw new Error('it unpacks to more than it says');
    chunks.push(chunk);
  };
  if (entry?.directory === false) await entry.getData(new WritableStream({ write }));
  return Buffer.concat(chunks);
}
