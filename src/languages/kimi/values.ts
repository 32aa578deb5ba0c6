import { ITEM_STEPS } from '../../engine/costs.js';
import { Builtin } from '../../engine/operation.js';
import type { Meter } from '../../engine/runtime/meter.js';
import { compareIntegers, integerText } from '../../engine/values/integers.js';
import type { Sink } from '../../engine/values/text-builder.js';
import { isText, scanText, textsEqual } from '../../engine/values/text.js';
import { isInt, type LanguageValue, Pair, type Value } from '../../engine/values/value.js';
import { firstDifference, type Structure } from '../shared/difference.js';
import { preview, type PreviewStyle } from '../shared/preview.js';
import { type Notation, writeNested } from '../shared/printing.js';

export function typeName(value: Value): string {
  if (isInt(value)) return 'an integer';
  if (isText(value)) return 'a string';
  if (typeof value === 'boolean') return 'a boolean';
  if (value === null) return 'nil';
  return value instanceof Pair ? 'a list' : 'a function';
}

export const PREVIEW: PreviewStyle = {
  quote: '"',
  other(value) {
    if (typeof value === 'boolean') return String(value);
    if (!(value instanceof Pair)) return typeName(value);
    const first = value.first instanceof Pair ? '(list …)' : preview(value.first, PREVIEW);
    return `(list ${first}${value.rest === null ? '' : ' …'})`;
  },
};

const structure: Structure = {
  partsOf: (a, b) =>
    a instanceof Pair && b instanceof Pair
      ? [
          [a.first, a.rest],
          [b.first, b.rest],
        ]
      : undefined,
  leavesEqual(meter, a, b) {
    if (isInt(a) && isInt(b)) return compareIntegers(meter, a, b) === 0;
    return isText(a) && isText(b) ? textsEqual(meter, a, b) : a === b;
  },
};

export function equals(meter: Meter, a: Value, b: Value): boolean {
  if (a instanceof Pair && b instanceof Pair) return firstDifference(meter, a, b, structure) === undefined;
  return structure.leavesEqual(meter, a, b);
}

/** The rest of a chain of pairs that is already known not to end in `nil`, so is not walked again. */
class ImproperRest implements LanguageValue {
  declare readonly isLanguageValue: true;

  constructor(readonly pair: Pair) {}
}

function improper({ first, rest }: Pair): Value[] {
  return [first, rest instanceof Pair ? new ImproperRest(rest) : rest];
}

const notation: Notation = {
  containerOf(meter, value) {
    const punctuation = { separator: ' ', close: ')' };
    if (value instanceof ImproperRest)
      return { open: '(prepend ', items: improper(value.pair), ...punctuation };
    if (!(value instanceof Pair)) return undefined;
    const items: Value[] = [];
    let rest: Value = value;
    for (; rest instanceof Pair; rest = rest.rest) {
      meter.charge(ITEM_STEPS);
      items.push(rest.first);
    }
    if (rest === null) return { open: '(list ', items, ...punctuation };
    return { open: '(prepend ', items: improper(value), ...punctuation };
  },
  writeLeaf(meter, sink, value) {
    if (isInt(value)) sink.write(integerText(meter, value));
    else if (isText(value)) sink.write(`"${scanText(meter, value)}"`);
    else if (typeof value === 'boolean') sink.write(String(value));
    else if (value === null) sink.write('nil');
    else sink.write(`<${value instanceof Builtin ? value.name : 'anonymous'} function>`);
  },
};

export function writeValue(meter: Meter, sink: Sink, value: Value): void {
  if (value instanceof Pair) writeNested(meter, sink, value, notation);
  else notation.writeLeaf(meter, sink, value);
}
