/** Values as hints show them. This is not metered, so it never reads more than a little of one. */
import { pythonFloatText } from '../../engine/values/float-text.js';
import { isText, type Text } from '../../engine/values/text.js';
import { LIST, overlaps, typeOf } from '../../engine/values/types.js';
import { Float, isInt, type Value } from '../../engine/values/value.js';
import { clip } from '../../run/source-text.js';

const MAX_SHOWN_UNITS = 40;
const MAX_SHOWN_ITEMS = 5;
const MAX_SHOWN_INTEGER = 10n ** BigInt(MAX_SHOWN_UNITS);

/** Reading any part of a longer string could mean making all of it. */
const MAX_READ_UNITS = 10_000;

export interface PreviewStyle {
  quote: string;
  /** For anything but a number, a string or an array. */
  other(value: Value): string;
}

function quoted(text: Text, quote: string): string {
  if (typeof text !== 'string' && text.units > MAX_READ_UNITS) return `a string of ${text.length} characters`;
  const shown = clip(typeof text === 'string' ? text : text.rope(), MAX_SHOWN_UNITS);
  return quote + shown.replace(/\p{Cc}/gu, (control) => JSON.stringify(control).slice(1, -1)) + quote;
}

export function preview(value: Value, style: PreviewStyle): string {
  if (isText(value)) return quoted(value, style.quote);
  if (value instanceof Float) return pythonFloatText(value.value);
  if (isInt(value))
    return value < MAX_SHOWN_INTEGER && value > -MAX_SHOWN_INTEGER ? String(value) : 'a huge integer';
  return Array.isArray(value) ? `[${previewItems(value, style).join(', ')}]` : style.other(value);
}

/** The first few, and nothing of the arrays among them. */
function previewItems(items: Value[], style: PreviewStyle): string[] {
  const shown = items
    .slice(0, MAX_SHOWN_ITEMS)
    .map((item) => (overlaps(typeOf(item), LIST) ? '[…]' : preview(item, style)));
  return items.length > MAX_SHOWN_ITEMS ? [...shown, '…'] : shown;
}

/** The hint of a type error: the values that were refused, and the mend if one is known. */
export function valuesHint(values: Value[], style: PreviewStyle, mend?: string): string {
  const shown = values.map((value) => preview(value, style)).join(' and ');
  return `The ${values.length === 1 ? 'value is' : 'values are'} ${shown}${mend ? `. ${mend}` : ''}`;
}
