/** What the stages' listings have in common. */
import { clip } from '../../run/source-text.js';
import { Builtin, type Guard, type Operation } from '../operation.js';
import { pythonFloatText } from '../values/float-text.js';
import { isText } from '../values/text.js';
import * as types from '../values/types.js';
import { Float, isInt, type Value } from '../values/value.js';

/** Deeper lines are not indented further, or a long chain would print in quadratic space. */
const MAX_INDENT = 40;

const MAX_CONSTANT_UNITS = 60;

const TYPE_NAMES = Object.entries({
  integer: types.INT,
  float: types.FLOAT,
  boolean: types.BOOLEAN,
  nothing: types.NOTHING,
  string: types.TEXT,
  list: types.LIST,
});

export function indented(depth: number, line: string): string {
  return '  '.repeat(Math.min(depth, MAX_INDENT)) + line;
}

export function constantText(value: Value): string {
  if (isText(value))
    return JSON.stringify(clip(typeof value === 'string' ? value : value.rope(), MAX_CONSTANT_UNITS));
  if (value instanceof Float) return pythonFloatText(value.value);
  if (value instanceof Builtin) return `<${value.name}>`;
  return isInt(value) || typeof value === 'boolean' ? clip(String(value), MAX_CONSTANT_UNITS) : 'nothing';
}

export function operationText({ name = 'operation' }: Operation): string {
  return name;
}

export function guardText({ accepts }: Guard): string {
  return TYPE_NAMES.flatMap(([name, type]) => (types.overlaps(accepts, type) ? [name] : [])).join('|');
}
