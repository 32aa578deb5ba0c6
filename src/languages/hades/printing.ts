import { ESCAPE_STEPS } from '../../engine/costs.js';
import { Builtin } from '../../engine/operation.js';
import type { Meter } from '../../engine/runtime/meter.js';
import { pythonFloatText, significantFloatText } from '../../engine/values/float-text.js';
import { integerText } from '../../engine/values/integers.js';
import type { Sink } from '../../engine/values/text-builder.js';
import { isText, scanText } from '../../engine/values/text.js';
import { Closure, Float, isInt, type Value } from '../../engine/values/value.js';
import { prefixOf } from '../../run/source-text.js';
import { type Notation, writeNested } from '../shared/printing.js';

const FLOAT_DIGITS = 10;

/** A long string is quoted in pieces of this length, so that a limit can stop it. */
const QUOTING_UNITS = 1024;

const NEEDS_ESCAPE = /['"\\\p{C}]|[^\P{Z} ]/gu;
const NAMED_ESCAPES: Partial<Record<string, string>> = {
  '\\': '\\\\',
  '\n': '\\n',
  '\t': '\\t',
  '\r': '\\r',
};

function escape(character: string, quote: string): string {
  if (character === '"' || character === "'") return character === quote ? `\\${quote}` : character;
  const hex = (character.codePointAt(0) ?? 0).toString(16);
  if (hex.length <= 2) return NAMED_ESCAPES[character] ?? `\\x${hex.padStart(2, '0')}`;
  return hex.length <= 4 ? `\\u${hex.padStart(4, '0')}` : `\\U${hex.padStart(8, '0')}`;
}

/** Python's `repr` of a string. */
function writeQuoted(meter: Meter, sink: Sink, text: string): void {
  const quote = text.includes("'") && !text.includes('"') ? '"' : "'";
  const escapeCharged = (character: string): string => {
    meter.charge(ESCAPE_STEPS);
    return escape(character, quote);
  };
  sink.write(quote);
  for (let rest = text; rest !== '';) {
    const piece = prefixOf(rest, QUOTING_UNITS);
    sink.write(piece.replace(NEEDS_ESCAPE, escapeCharged));
    rest = rest.slice(piece.length);
  }
  sink.write(quote);
}

function functionText(value: Value): string {
  if (value instanceof Closure) return `<func ${value.definition.name}>`;
  return value instanceof Builtin ? `<func ${value.name}>` : '';
}

/** Inside a list, values print as Python prints them. */
const notation: Notation = {
  containerOf: (_, value) =>
    Array.isArray(value) ? { open: '[', items: value, separator: ', ', close: ']' } : undefined,
  writeLeaf(meter, sink, value) {
    if (isText(value)) writeQuoted(meter, sink, scanText(meter, value));
    else if (value instanceof Float) sink.write(pythonFloatText(value.value));
    else if (typeof value === 'boolean') sink.write(value ? 'True' : 'False');
    else if (value === null) sink.write('None');
    else writeValue(meter, sink, value);
  },
  cycle: '[...]',
};

export function writeValue(meter: Meter, sink: Sink, value: Value): void {
  if (isInt(value)) sink.write(integerText(meter, value));
  else if (isText(value)) sink.write(scanText(meter, value));
  else if (Array.isArray(value)) writeNested(meter, sink, value, notation);
  else if (value instanceof Float) sink.write(significantFloatText(value.value, FLOAT_DIGITS));
  else if (typeof value === 'boolean') sink.write(value ? 'TRUE' : 'FALSE');
  else if (value === null) sink.write('nothing');
  else {
    const text = functionText(value);
    meter.touch(text.length);
    sink.write(text);
  }
}
