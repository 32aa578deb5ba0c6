/** `split`, and white space as Python counts it. */
import { ITEM_STEPS } from '../../engine/costs.js';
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

function isSpaceAt(text: string, index: number): boolean {
  const unit = text.charCodeAt(index);
  if (unit <= 0x20) return unit >= 0x1c || isAsciiSpace(unit);
  if (unit < 0x85 || unit > 0x3000) return false;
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

function countWords(text: string): number {
  let count = 0;
  for (let index = 0, wasSpace = true; index < text.length; index++) {
    const isSpace = isSpaceAt(text, index);
    if (wasSpace && !isSpace) count++;
    wasSpace = isSpace;
  }
  return count;
}

function words(meter: Meter, whole: Text): Value[] {
  const text = scanText(meter, whole);
  const count = countWords(text);
  const pieces = listOfPieces(meter, count);
  for (let filled = 0, start = 0; filled < count; filled++) {
    while (isSpaceAt(text, start)) start++;
    let end = start + 1;
    while (end < text.length && !isSpaceAt(text, end)) end++;
    pieces[filled] = piece(meter, whole, text.slice(start, end));
    start = end + 1;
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
