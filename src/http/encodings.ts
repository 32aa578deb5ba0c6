/** `Buffer.from` skips what it cannot read, so these check first. Each gives undefined for bad input. */

/** Line breaks are allowed, because many encoders wrap their output, and so is missing padding. */
export function fromBase64(text: string): Buffer | undefined {
  const compact = text.replace(/[ \t\r\n]+/g, '');
  const digits = compact.replace(/==?$/, '');
  const isPaddedRightly = digits.length === compact.length || compact.length % 4 === 0;
  const isValid = isPaddedRightly && digits.length % 4 !== 1 && !/[^A-Za-z0-9+/]/.test(digits);
  return isValid ? Buffer.from(digits, 'base64') : undefined;
}

export function fromHex(text: string): Buffer | undefined {
  return text.length % 2 === 0 && !/[^0-9a-f]/i.test(text) ? Buffer.from(text, 'hex') : undefined;
}

const decoder = new TextDecoder('utf-8', { fatal: true });

/** Drops a byte-order mark. */
export function fromUtf8(bytes: Uint8Array): string | undefined {
  try {
    return decoder.decode(bytes);
  } catch {
    return undefined;
  }
}
