import type { Meter } from '../../engine/runtime/meter.js';
import { pythonFloatText } from '../../engine/values/float-text.js';
import type { Sink } from '../../engine/values/text-builder.js';
import { isText, scanText } from '../../engine/values/text.js';
import { Float, type LanguageValue, type Value } from '../../engine/values/value.js';
import { firstDifference, type Structure } from '../shared/difference.js';
import { pythonLeavesEqual } from '../shared/operations.js';
import type { PreviewStyle } from '../shared/preview.js';
import { type Notation, writeNested } from '../shared/printing.js';

export class Tuple implements LanguageValue {
  declare readonly isLanguageValue: true;

  constructor(readonly items: Value[]) {}
}

export function typeName(value: Value): string {
  if (value instanceof Float) return 'float';
  if (isText(value)) return 'str';
  if (typeof value === 'boolean') return 'bool';
  if (value === null) return 'null';
  return value instanceof Tuple ? 'tuple' : 'list';
}

export const PREVIEW: PreviewStyle = {
  quote: '"',
  other: (value) => (value instanceof Tuple ? 'a tuple' : wordFor(value)),
};

function wordFor(value: Value): string {
  return typeof value === 'boolean' ? String(value) : 'null';
}

const structure: Structure = {
  partsOf(a, b) {
    if (Array.isArray(a) && Array.isArray(b)) return [a, b];
    return a instanceof Tuple && b instanceof Tuple ? [a.items, b.items] : undefined;
  },
  leavesEqual: pythonLeavesEqual,
};

export function equals(meter: Meter, a: Value, b: Value): boolean {
  if (!structure.partsOf(a, b)) return pythonLeavesEqual(meter, a, b);
  return firstDifference(meter, a, b, structure) === undefined;
}

const notation: Notation = {
  containerOf(_, value) {
    if (Array.isArray(value)) return { open: '[', items: value, separator: ', ', close: ']' };
    if (!(value instanceof Tuple)) return undefined;
    return { open: '(', items: value.items, separator: ', ', close: value.items.length === 1 ? ',)' : ')' };
  },
  writeLeaf(meter, sink, value) {
    if (isText(value)) sink.write(`"${scanText(meter, value)}"`);
    else if (value instanceof Float) sink.write(pythonFloatText(value.value));
    else sink.write(wordFor(value));
  },
};

export function writeValue(meter: Meter, sink: Sink, value: Value): void {
  if (isText(value)) sink.write(scanText(meter, value));
  else writeNested(meter, sink, value, notation);
}
