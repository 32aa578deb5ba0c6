/** The one place where the bytes of a user's file become text. */
import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { normalizeText } from '../../run/source-text.js';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be' | 'windows-1252';

/** Longest first, because UTF-32's little-endian mark starts with UTF-16's. */
const MARKS: [Encoding, number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

const SNIFFED_BYTES = 4096;

/** Old Windows tools end a text file with it. */
const END_OF_FILE_MARK = '\x1A';

export const GUESSED_ENCODING_NOTE = 'is not UTF-8, so it was read as Windows-1252';

/** In UTF-16 every ASCII character brings a zero byte, always on the same side. Other text has none. */
function unmarkedUtf16(bytes: Buffer): Encoding | undefined {
  const sample = bytes.subarray(0, SNIFFED_BYTES);
  const zerosAt = (parity: number): number =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  const most = Math.max(even, odd);
  if (bytes.length % 2 !== 0 || most * 20 <= sample.length || most < 4 * Math.min(even, odd))
    return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

export function detectEncoding(bytes: Buffer): Encoding {
  const [marked] = MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte)) ?? [];
  return marked ?? unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? 'utf-8' : 'windows-1252');
}

/** Exactly as it is, with its mark and its own line ends. */
export function decodeVerbatim(bytes: Buffer, encoding: Encoding): string {
  return iconv.decode(bytes, encoding, { stripBOM: false });
}

export function encode(text: string, encoding: Encoding): Buffer {
  return iconv.encode(text, encoding, { addBOM: false });
}

/** `isGuess` is set if nothing in the bytes says which code page they are in. */
export function decodeText(bytes: Buffer): { text: string; isGuess: boolean } {
  const encoding = detectEncoding(bytes);
  const text = normalizeText(decodeVerbatim(bytes, encoding));
  return {
    text: text.endsWith(END_OF_FILE_MARK) ? text.slice(0, -1) : text,
    isGuess: encoding === 'windows-1252',
  };
}
