/** `split`, and white space as Python counts it. */
import { ITEM_STEPS, MAX_SHORT_TEXT } from '../../engine/costs.js';
import { runtimeFault } from '../../engine/fault.js';
import type { Operation } from '../../engine/operation.js';
import type { Meter } from '../../engine/runtime/meter.js';
import { listWithRoom, reserveList } from '../../engine/values/lists.js';
import { finderFor } from '../../engine/values/text-search.js';
import { isText, partOf, scanText, type Text } from '../../engine/values/text.js';
import { LIST } from '../../engine/values/types.js';
import type { Value } from '../../engine/values/value.js';
import { isAsciiSpace } from '../../run/source-text.js';
import { typeFault, typeName } from './values.js';

const WIDE_SPACES = new Set([0x85, 0xa0, 0x1680, 0x2028, 0x2029, 0x202f, 0x205f, 0x3000]);

function isWideSpace(unit: number): boolean {
  return unit <= 0x3000 && ((unit >= 0x2000 && unit <= 0x200a) || WIDE_SPACES.has(unit));
}

function isSpaceAt(text: string, index: number): boolean {
  const unit = text.charCodeAt(index);
  if (unit <= 0x20) return unit >= 0x1c || isAsciiSpace(unit);
  return unit >= 0x85 && isWideSpace(unit);
}

export function withoutOuterSpaces(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isSpaceAt(text, start)) start++;
  while (start < end && isSpaceAt(text, end - 1)) end--;
  return text.slice(start, end);
}

function textArgument(value: Value): Text {
  if (!isText(value)) throw typeFault(`'split' expects a str, but got ${typeName(value)}`, [value]);
  return value;
}

/** Pieces are counted first, so that their list is paid for beforehand and never has to grow. */
function listOfPieces(meter: Meter, count: number): Value[] {
  reserveList(meter, count);
  return listWithRoom(count);
}

function piece(meter: Meter, whole: Text, part: string): Text {
  meter.charge(ITEM_STEPS);
  return partOf(whole, part);
}

/** Where each word of a short text starts and ends. */
const BOUNDS = new Int32Array(MAX_SHORT_TEXT + 1);

/** One pass, for the lines of a contest's input. */
function wordsOfShort(meter: Meter, text: string): Value[] {
  let bounds = 0;
  let wasSpace = true;
  for (let index = 0; index < text.length; index++) {
    const isSpace = isSpaceAt(text, index);
    if (isSpace !== wasSpace) BOUNDS[bounds++] = index;
    wasSpace = isSpace;
  }
  if (!wasSpace) BOUNDS[bounds++] = text.length;
  const pieces = listOfPieces(meter, bounds >> 1);
  meter.charge(pieces.length * ITEM_STEPS);
  for (let filled = 0; filled < pieces.length; filled++)
    pieces[filled] = text.slice(BOUNDS[2 * filled], BOUNDS[2 * filled + 1]);
  return pieces;
}

/** Without these, only a blank can end a word, and V8 finds one much sooner than a loop does. */
const UNUSUAL_CHARACTER = /[^ -~]/;

function wordStart(text: string, from: number): number {
  let start = from;
  while (start < text.length && isSpaceAt(text, start)) start++;
  return start;
}

function wordEnd(text: string, start: number, hasOnlyBlanks: boolean): number {
  if (hasOnlyBlanks) {
    const blank = text.indexOf(' ', start);
    return blank < 0 ? text.length : blank;
  }
  let end = start;
  while (end < text.length && !isSpaceAt(text, end)) end++;
  return end;
}

function words(meter: Meter, whole: Text): Value[] {
  if (typeof whole === 'string') return wordsOfShort(meter, whole);
  const text = scanText(meter, whole);
  const hasOnlyBlanks = !UNUSUAL_CHARACTER.test(text);
  let count = 0;
  for (let start = wordStart(text, 0); start < text.length; count++)
    start = wordStart(text, wordEnd(text, start, hasOnlyBlanks) + 1);
  const pieces = listOfPieces(meter, count);
  for (let filled = 0, end = -1; filled < count; filled++) {
    const start = wordStart(text, end + 1);
    end = wordEnd(text, start, hasOnlyBlanks);
    pieces[filled] = piece(meter, whole, text.slice(start, end));
  }
  return pieces;
}

function fields(meter: Meter, whole: Text, separator: string): Value[] {
  if (separator === '') throw runtimeFault('type', "'split' cannot split on an empty separator");
  const text = scanText(meter, whole);
  const find = finderFor(meter, separator);
  let count = 1;
  for (let end = find(text, 0); end >= 0; end = find(text, end + separator.length)) count++;
  const pieces = listOfPieces(meter, count);
  for (let filled = 0, start = 0; filled < count; filled++) {
    const end = filled < count - 1 ? find(text, start) : text.length;
    pieces[filled] = piece(meter, whole, text.slice(start, end));
    start = end + separator.length;
  }
  return pieces;
}

export const splitWords: Operation = {
  apply: (machine, text) => words(machine, textArgument(text)),
  result: LIST,
};

export const splitFields: Operation = {
  apply(machine, value, separator) {
    const text = textArgument(value);
    return separator === null
      ? words(machine, text)
      : fields(machine, text, scanText(machine, textArgument(separator)));
  },
  result: LIST,
};
