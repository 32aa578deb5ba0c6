import type { Meter } from '../../engine/runtime/meter.js';
import { integerText, parseInteger, plainInteger } from '../../engine/values/integers.js';
import { asNumeric, type Numeric } from '../../engine/values/numbers.js';
import { isText, type Text, textOf } from '../../engine/values/text.js';
import { Float, isInt, NumericText, type Value } from '../../engine/values/value.js';
import { type PreviewStyle, valuesHint } from '../shared/preview.js';
import type { Dialect } from './dialects.js';

const LOOKS_LIKE_NUMBER = /^[ \t]*([+-]?[0-9]+)(\.[0-9]+)?[ \t]*$/;

/** A line that looks like a number is a string beside an ordinary string, and else that number. */
export function lineValue(meter: Meter, line: string): Value {
  const plain = plainInteger(line);
  if (plain !== undefined) return new NumericText(line, plain);
  const [, whole, fraction] = LOOKS_LIKE_NUMBER.exec(line) ?? [];
  if (whole === undefined) return textOf(line);
  const number = fraction === undefined ? parseInteger(meter, whole) : new Float(Number(whole + fraction));
  return new NumericText(textOf(line), number);
}

export function numberOf(value: Value): Numeric | undefined {
  return value instanceof NumericText ? value.number : asNumeric(value);
}

/** Only what is no number, or a number that was worked out, is ever shown. */
export const PREVIEW: PreviewStyle = { quote: '"', other: () => 'none' };

export function notNumbersHint(...operands: Value[]): string {
  const refused = operands.filter((operand) => numberOf(operand) === undefined);
  const reason = refused.includes(null)
    ? 'The input had ended, so bapu tame bolo gave none'
    : 'A string is not a number';
  return valuesHint(refused, PREVIEW, reason);
}

/** What an operand counts as beside the other one. */
export function beside(value: Value, other: Value): Value {
  if (!(value instanceof NumericText)) return value;
  return isText(other) ? value.text : value.number;
}

export function printedForm(meter: Meter, dialect: Dialect, value: Value): Text {
  if (isText(value)) return value;
  if (isInt(value)) return typeof value === 'number' ? String(value) : textOf(integerText(meter, value));
  if (value instanceof Float) return textOf(dialect.floatText(value.value));
  if (value instanceof NumericText) return value.text;
  return typeof value === 'boolean' ? dialect.booleanText(value) : 'none';
}
