/** Reading, splitting, converting and printing. */
import { byteAt } from '../assembly/integers.js';
import { numeralOf, parseInteger } from '../routines/numerals.js';
import { splitFields, splitWords } from '../routines/splitting.js';
import { printLine, readLine } from '../routines/streams.js';
import { addressOf, numberOf } from '../routines/values.js';
import { type Case, unlessDeclined } from './case.js';
import { CHARACTER, type Form, INTEGER, PLAIN_TEXT, TEXT } from './operand.js';

const same = (form: Form): Case => ({ forms: [form], gives: ({ a }) => a, isInPlace: true });

export const TEXTUAL = {
  toInteger: [
    { ...unlessDeclined([PLAIN_TEXT], ({ a }) => parseInteger(a)), isInPlace: true },
    same(INTEGER),
  ],
  toText: [{ forms: [INTEGER], gives: ({ a }) => numeralOf(numberOf(a)) }, same(TEXT)],
  splitWords: [{ forms: [TEXT], gives: ({ a }) => splitWords(a) }],
  splitFields: [{ forms: [TEXT, CHARACTER], gives: ({ a, b }) => splitFields(a, byteAt(addressOf(b))) }],
  readLine: [{ forms: [], gives: () => readLine() }],
  printLine: [unlessDeclined([], ({ a }) => printLine(a))],
} satisfies Record<string, Case[]>;
