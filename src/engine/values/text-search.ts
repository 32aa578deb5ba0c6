import type { Meter } from '../runtime/meter.js';
import { payForList } from './lists.js';

/** V8's search can take needle × haystack time for long needles, and cannot be interrupted. */
const MAX_NATIVE_NEEDLE = 32;

/** Gives the offset of the next match at or after `from`, or -1, in time linear in the text passed over. */
export type Finder = (haystack: string, from: number) => number;

export function finderFor(meter: Meter, needle: string): Finder {
  if (needle.length <= MAX_NATIVE_NEEDLE) return (haystack, from) => haystack.indexOf(needle, from);
  payForList(meter, needle.length);
  return knuthMorrisPratt(needle);
}

function knuthMorrisPratt(needle: string): Finder {
  const fallbacks = new Int32Array(needle.length);
  const extend = (matched: number, unit: number): number => {
    let length = matched;
    while (length > 0 && needle.charCodeAt(length) !== unit) length = fallbacks[length - 1] ?? 0;
    return needle.charCodeAt(length) === unit ? length + 1 : 0;
  };
  for (let index = 1, matched = 0; index < needle.length; index++) {
    matched = extend(matched, needle.charCodeAt(index));
    fallbacks[index] = matched;
  }
  return (haystack, from) => {
    for (let index = from, matched = 0; index < haystack.length; index++) {
      matched = extend(matched, haystack.charCodeAt(index));
      if (matched === needle.length) return index + 1 - matched;
    }
    return -1;
  };
}
