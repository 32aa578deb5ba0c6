/** `int`, `float`, `str` and `split`, which follow Python. */
import { type Fault, runtimeFault } from '../../engine/fault.js';
import type { Operation } from '../../engine/operation.js';
import { MAX_LIST_LENGTH, type Meter } from '../../engine/runtime/meter.js';
import { clip } from '../../engine/source-text.js';
import { pythonFloatText } from '../../engine/values/float-text.js';
import { parseInteger } from '../../engine/values/integers.js';
import { asNumeric, toDouble, truncate } from '../../engine/values/numbers.js';
import { TextBuilder } from '../../engine/values/text-builder.js';
import { finderFor } from '../../engine/values/text-search.js';
import { isText, scanText, type Text, textOf } from '../../engine/values/text.js';
import { FLOAT, INT, LIST, TEXT } from '../../engine/values/types.js';
import { Float, type Value } from '../../engine/values/value.js';
import { writeValue } from './printing.js';
import { typeName } from './values.js';

const SPACES = String.raw`\t-\r\x1c-\x20\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000`;
const WORD = new RegExp(`[^${SPACES}]+`, 'g');
const ONE_WORD = new RegExp(`^[${SPACES}]*([^${SPACES}]+)[${SPACES}]*$`);

const INTEGER = /^[+-]?[0-9]+$/;
const DECIMAL = /^[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:e[+-]?[0-9]+)?$/i;
const SPECIAL = /^([+-]?)(?:(inf|infinity)|nan)$/i;
const DIGIT_SEPARATOR = /(?<=[0-9])_(?=[0-9])/g;

function cannotConvert(meter: Meter, value: Value, type: string): Fault {
  const what = isText(value) ? `'${clip(scanText(meter, value), 40)}'` : typeName(value);
  return runtimeFault('type', `Cannot convert ${what} to ${type}`);
}

/** A string without the white space around it or the underscores between its digits; else nothing. */
function numeral(meter: Meter, value: Value): string {
  const word = isText(value) ? (ONE_WORD.exec(scanText(meter, value))?.[1] ?? '') : '';
  if (!word.includes('_')) return word;
  meter.makeList(word.length * 2);
  return word.replace(DIGIT_SEPARATOR, '');
}

export const toInteger: Operation = {
  apply(machine, value) {
    const number = asNumeric(value);
    if (number instanceof Float) {
      if (Number.isFinite(number.value)) return truncate(number.value);
      throw runtimeFault('math', `Cannot convert ${pythonFloatText(number.value)} to int`);
    }
    if (number !== undefined) return number;
    const digits = numeral(machine, value);
    if (!INTEGER.test(digits)) throw cannotConvert(machine, value, 'int');
    return parseInteger(machine, digits);
  },
  result: INT,
  shortcuts: ['toInteger'],
};

export const toFloat: Operation = {
  apply(machine, value) {
    const number = asNumeric(value);
    if (number !== undefined) return new Float(toDouble(number));
    const text = numeral(machine, value);
    if (DECIMAL.test(text)) return new Float(Number(text));
    const special = SPECIAL.exec(text);
    if (!special) throw cannotConvert(machine, value, 'float');
    return new Float(special[2] ? Number(`${special[1] ?? ''}Infinity`) : NaN);
  },
  result: FLOAT,
  shortcuts: ['toFloat'],
};

export const toText: Operation = {
  apply(machine, value) {
    if (typeof value === 'number') return String(value);
    if (isText(value)) return value;
    const builder = new TextBuilder(machine);
    writeValue(machine, builder, value);
    return builder.finish();
  },
  result: TEXT,
};

function textArgument(meter: Meter, value: Value): string {
  if (!isText(value)) throw runtimeFault('type', `'split' expects a str, but got ${typeName(value)}`);
  return scanText(meter, value);
}

function addPiece(meter: Meter, pieces: Text[], piece: string): void {
  meter.charge(1);
  if (pieces.length >= MAX_LIST_LENGTH) meter.reserveList(pieces.length + 1);
  pieces.push(textOf(piece));
}

function words(meter: Meter, text: string): Text[] {
  const pieces: Text[] = [];
  WORD.lastIndex = 0;
  for (let match = WORD.exec(text); match; match = WORD.exec(text)) addPiece(meter, pieces, match[0]);
  return pieces;
}

function fields(meter: Meter, text: string, separator: string): Text[] {
  if (separator === '') throw runtimeFault('type', "'split' cannot split on an empty separator");
  const find = finderFor(meter, separator);
  const pieces: Text[] = [];
  let start = 0;
  for (let end = find(text, start); end >= 0; end = find(text, start)) {
    addPiece(meter, pieces, text.slice(start, end));
    start = end + separator.length;
  }
  addPiece(meter, pieces, text.slice(start));
  return pieces;
}

export const splitWords: Operation = {
  apply: (machine, text) => words(machine, textArgument(machine, text)),
  result: LIST,
};

export const splitFields: Operation = {
  apply(machine, value, separator) {
    const text = textArgument(machine, value);
    return separator === null
      ? words(machine, text)
      : fields(machine, text, textArgument(machine, separator));
  },
  result: LIST,
};
