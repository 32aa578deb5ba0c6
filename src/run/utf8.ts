import { prefixOf } from './source-text.js';

const encoder = new TextEncoder();

/** The longest prefix that takes at most `bytes` bytes of UTF-8. */
export function utf8Prefix(text: string, bytes: number): string {
  const candidate = prefixOf(text, bytes);
  return candidate.slice(0, encoder.encodeInto(candidate, new Uint8Array(bytes)).read);
}
