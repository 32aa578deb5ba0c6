import { KIB } from '../../run/limits.js';
import { fromUtf8 } from '../encodings.js';
import { Problem } from '../problem.js';

/** A value in memory takes many times its text, so a body of millions of tiny ones could exhaust the heap. */
const MAX_VALUES = 200_000;

/** A shorter text cannot hold that many. */
const UNCOUNTED_UNITS = 128 * KIB;

/** The offset of the quote that ends the string which opens at `start`. */
function endOfString(text: string, start: number): number {
  for (let quote = text.indexOf('"', start + 1); quote >= 0; quote = text.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (text[quote - backslashes - 1] === '\\') backslashes++;
    if (backslashes % 2 === 0) return quote;
  }
  return text.length;
}

function hasTooManyValues(text: string): boolean {
  const marks = /["[{,]/g;
  for (let count = 0; marks.test(text);) {
    const at = marks.lastIndex - 1;
    if (text[at] === '"') marks.lastIndex = endOfString(text, at) + 1;
    else count++;
    if (count > MAX_VALUES) return true;
  }
  return false;
}

function tooManyValues(): Problem {
  return new Problem(413, `body: must hold at most ${MAX_VALUES} JSON values`);
}

export function textOf(body: Uint8Array): string {
  const text = fromUtf8(body);
  if (text === undefined) throw new Problem(400, 'body: is not valid UTF-8');
  return text;
}

/** It cannot match inside a string, where the quotes would be escaped. */
const TEXT_AS_NUMBER = /("(?:source_code|stdin|expected_output)"\s*:\s*)(-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?)/g;

/** Judge0 takes a number for text. Parsing would make 2 of 2.0 and round a long one, so each becomes `{ digits }`. */
export function keepingDigits(json: string): string {
  let count = 0;
  return json.replace(TEXT_AS_NUMBER, (_, name: string, digits: string) => {
    if (++count > MAX_VALUES) throw tooManyValues();
    return `${name}{"digits":"${digits}"}`;
  });
}

export function parseJson(text: string): unknown {
  if (text.length > UNCOUNTED_UNITS && hasTooManyValues(text)) throw tooManyValues();
  try {
    return JSON.parse(text);
  } catch (error) {
    const [position] = /at position \d+/.exec((error as Error).message) ?? [];
    throw new Problem(400, `body: is not valid JSON${position ? ` (${position})` : ''}`);
  }
}
