/** `int`, `float` and `str`, which follow Python. */
import { type Fault, runtimeFault } from '../../engine/fault.js';
import type { Operation } from '../../engine/operation.js';
import type { Meter } from '../../engine/runtime/meter.js';
import { pythonFloatText } from '../../engine/values/float-text.js';
import { parseInteger, plainInteger } from '../../engine/values/integers.js';
import { payForList } from '../../engine/values/lists.js';
import { asNumeric, toDouble, truncate } from '../../engine/values/numbers.js';
import { TextBuilder } from '../../engine/values/text-builder.js';
import { isText, scanText } from '../../engine/values/text.js';
import { FLOAT, INT, TEXT } from '../../engine/values/types.js';
import { Float, type Value } from '../../engine/values/value.js';
import { clip } from '../../run/source-text.js';
import { writeValue } from './printing.js';
import { withoutOuterSpaces } from './splitting.js';
import { typeFault, typeName } from './values.js';

const INTEGER = /^[+-]?[0-9]+$/;
const DECIMAL = /^[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:e[+-]?[0-9]+)?$/i;
const SPECIAL = /^([+-]?)(?:(inf|infinity)|nan)$/i;
const DIGIT_SEPARATOR = /(?<=[0-9])_(?=[0-9])/g;

function cannotConvert(meter: Meter, value: Value, type: string): Fault {
  if (!isText(value)) return typeFault(`Cannot convert ${typeName(value)} to ${type}`, [value]);
  return runtimeFault('type', `Cannot convert '${clip(scanText(meter, value), 40)}' to ${type}`);
}

/** A string without the white space around it or the underscores between its digits; else nothing. */
function numeral(meter: Meter, value: Value): string {
  const word = isText(value) ? withoutOuterSpaces(scanText(meter, value)) : '';
  if (!word.includes('_')) return word;
  payForList(meter, word.length * 2);
  return word.replace(DIGIT_SEPARATOR, '');
}

export const toInteger: Operation = {
  apply(machine, value) {
    const number = typeof value === 'string' ? plainInteger(value) : asNumeric(value);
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
