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

/** Calls `visit` with the start and end of each piece. */
type Cutter = (visit: (start: number, end: number) => void) => void;

/** It counts the pieces first, so that their list is paid for beforehand and never has to grow. */
function cut(meter: Meter, whole: Text, text: string, cutter: Cutter): Value[] {
  let count = 0;
  cutter(() => count++);
  reserveList(meter, count);
  const pieces = listWithRoom(count);
  let filled = 0;
  cutter((start, end) => {
    meter.charge(ITEM_STEPS);
    pieces[filled++] = partOf(whole, text.slice(start, end));
  });
  return pieces;
}

function words(meter: Meter, whole: Text): Value[] {
  const text = scanText(meter, whole);
  return cut(meter, whole, text, (visit) => {
    let start = 0;
    for (let end = 0; end <= text.length; end++) {
      if (end < text.length && !isSpaceAt(text, end)) continue;
      if (end > start) visit(start, end);
      start = end + 1;
    }
  });
}

function fields(meter: Meter, whole: Text, separator: string): Value[] {
  if (separator === '') throw runtimeFault('type', "'split' cannot split on an empty separator");
  const text = scanText(meter, whole);
  const find = finderFor(meter, separator);
  return cut(meter, whole, text, (visit) => {
    let start = 0;
    for (let end = find(text, start); end >= 0; end = find(text, start)) {
      visit(start, end);
      start = end + separator.length;
    }
    visit(start, text.length);
  });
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
