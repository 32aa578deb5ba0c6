import { countCodePoints } from '../../run/source-text.js';
import { MAX_SHORT_TEXT } from '../costs.js';
import type { Meter } from '../runtime/meter.js';
import { flatten, joinShort, materialize } from './ropes.js';
import { TrackedText } from './tracked-text.js';

/** Under the longest string that V8 makes, with room to join it to some pending output. */
const MAX_TEXT_UNITS = 2 ** 29 - 2 ** 16;

const TWO_BYTE_CHARACTER = /[\u0100-\uFFFF]/;

/**
 * A bare `string` is short and has one UTF-16 unit for each code point, so JavaScript's own length,
 * indexing and order are right for it. Every other string is tracked.
 */
export type Text = string | TrackedText;

export function isText(value: unknown): value is Text {
  return typeof value === 'string' || value instanceof TrackedText;
}

/** For a string that is known to have one unit for each code point. */
export function narrowText(text: string): Text {
  return text.length <= MAX_SHORT_TEXT ? text : TrackedText.paidFor(text, text.length);
}

/** A part of a string. Where the whole has one unit for each code point, the part need not be looked at. */
export function partOf(whole: Text, part: string): Text {
  return whole.length === unitsOf(whole) ? narrowText(part) : textOf(part);
}

/** Takes one pass over the string, which the caller has paid for. */
export function textOf(text: string): Text {
  const length = countCodePoints(text);
  return length === text.length ? narrowText(text) : TrackedText.paidFor(text, length);
}

function unitsOf(text: Text): number {
  return typeof text === 'string' ? text.length : text.units;
}

function ropeOf(text: Text): string {
  return typeof text === 'string' ? text : text.rope();
}

function contentOf(meter: Meter, text: Text): string {
  return typeof text === 'string' ? text : text.read(meter);
}

/** The characters, with one pass over them paid for. */
export function scanText(meter: Meter, text: Text): string {
  if (typeof text === 'string') return text;
  const content = text.read(meter);
  meter.touch(content.length);
  return content;
}

/** Refuses a string that could not be held once it is read. */
export function admitText(meter: Meter, units: number): void {
  meter.admit(units > MAX_TEXT_UNITS ? Infinity : units);
}

export function joinText(meter: Meter, a: Text, b: Text): Text {
  if (typeof a === 'string' && typeof b === 'string' && a.length + b.length <= MAX_SHORT_TEXT)
    return joinShort(a, b);
  const units = unitsOf(a) + unitsOf(b);
  admitText(meter, units);
  meter.touch(Math.min(unitsOf(a), unitsOf(b)));
  const length = a.length + b.length;
  if (typeof b !== 'string' && b.units > MAX_SHORT_TEXT && unitsOf(a) <= MAX_SHORT_TEXT)
    return b.prepend(ropeOf(a), length);
  return typeof a === 'string'
    ? TrackedText.unread(joinShort(a, ropeOf(b)), length)
    : a.append(ropeOf(b), length);
}

export function repeatText(meter: Meter, text: Text, times: number): Text {
  if (times <= 0 || text === '') return '';
  const units = unitsOf(text) * times;
  if (typeof text === 'string' && units <= MAX_SHORT_TEXT) return flatten(text.repeat(times));
  admitText(meter, units);
  const content = contentOf(meter, text);
  if (TWO_BYTE_CHARACTER.test(content)) meter.admit(2 * units);
  return TrackedText.paidFor(materialize(meter, content.repeat(times)), text.length * times);
}

export function characterAt(meter: Meter, text: Text, index: number): Text {
  if (typeof text === 'string') return text.charAt(index);
  const character = text.at(meter, index);
  return character.length === 1 ? character : TrackedText.paidFor(character, 1);
}

export function textsEqual(meter: Meter, a: Text, b: Text): boolean {
  if (typeof a === 'string' || typeof b === 'string') return a === b;
  return a.units === b.units && scanText(meter, a) === b.read(meter);
}

/** By code point: negative, zero or positive. */
export function compareTexts(meter: Meter, a: Text, b: Text): number {
  const left = contentOf(meter, a);
  const right = contentOf(meter, b);
  const shared = Math.min(left.length, right.length);
  if (typeof a !== 'string' && typeof b !== 'string') meter.touch(shared);
  if (left === right) return 0;
  if (a.length === left.length && b.length === right.length) return left < right ? -1 : 1;
  let index = 0;
  while (index < shared && left.charCodeAt(index) === right.charCodeAt(index)) index++;
  return (left.codePointAt(index) ?? -1) - (right.codePointAt(index) ?? -1);
}
