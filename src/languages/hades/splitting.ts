/** `split`, and white space as Python counts it. */
import { runtimeFault } from '../../engine/fault.js';
import type { Operation } from '../../engine/operation.js';
import { MAX_LIST_LENGTH, type Meter } from '../../engine/runtime/meter.js';
import { isAsciiSpace } from '../../engine/source-text.js';
import { finderFor } from '../../engine/values/text-search.js';
import { isText, partOf, scanText, type Text } from '../../engine/values/text.js';
import { LIST } from '../../engine/values/types.js';
import type { Value } from '../../engine/values/value.js';
import { typeName } from './values.js';

const WIDE_SPACES = new Set([0x85, 0xa0, 0x1680, 0x2028, 0x2029, 0x202f, 0x205f, 0x3000]);

function isSpaceAt(text: string, index: number): boolean {
  const unit = text.charCodeAt(index);
  if (unit < 0x80) return isAsciiSpace(unit) || (unit >= 0x1c && unit <= 0x1f);
  return (unit >= 0x2000 && unit <= 0x200a) || WIDE_SPACES.has(unit);
}

export function withoutOuterSpaces(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isSpaceAt(text, start)) start++;
  while (start < end && isSpaceAt(text, end - 1)) end--;
  return text.slice(start, end);
}

function textArgument(value: Value): Text {
  if (!isText(value)) throw runtimeFault('type', `'split' expects a str, but got ${typeName(value)}`);
  return value;
}

function addPiece(meter: Meter, pieces: Text[], piece: Text): void {
  meter.charge(1);
  if (pieces.length >= MAX_LIST_LENGTH) meter.reserveList(pieces.length + 1);
  pieces.push(piece);
}

function words(meter: Meter, whole: Text): Text[] {
  const text = scanText(meter, whole);
  const pieces: Text[] = [];
  let start = 0;
  for (let end = 0; end <= text.length; end++) {
    if (end < text.length && !isSpaceAt(text, end)) continue;
    if (end > start) addPiece(meter, pieces, partOf(whole, text.slice(start, end)));
    start = end + 1;
  }
  return pieces;
}

function fields(meter: Meter, whole: Text, separator: string): Text[] {
  if (separator === '') throw runtimeFault('type', "'split' cannot split on an empty separator");
  const text = scanText(meter, whole);
  const find = finderFor(meter, separator);
  const pieces: Text[] = [];
  let start = 0;
  for (let end = find(text, start); end >= 0; end = find(text, start)) {
    addPiece(meter, pieces, partOf(whole, text.slice(start, end)));
    start = end + separator.length;
  }
  addPiece(meter, pieces, partOf(whole, text.slice(start)));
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
