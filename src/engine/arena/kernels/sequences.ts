import { mayIndexText } from '../../compiler/shortcuts.js';
import type { I32, I64 } from '../assembly/integers.js';
import { contains, containsPart } from '../routines/comparing.js';
import { growList, joinLists, repeatList } from '../routines/lists.js';
import { characterAt, joinTexts, repeatText } from '../routines/text.js';
import {
  addressOf,
  capacityOf,
  integerValue,
  itemOf,
  lengthOfList,
  lengthOfText,
  NOTHING,
  numberOf,
  textValue,
} from '../routines/values.js';
import { type Case, type Terms, unlessDeclined, unlessUnknown } from './case.js';
import {
  ANYTHING,
  type Form,
  INTEGER,
  LIST,
  noteOperandStored,
  type Operand,
  PLAIN_TEXT,
  TEXT,
} from './operand.js';

const hasNegativeConstant = (operands: Operand[], index: number): boolean =>
  (operands[index]?.integer ?? 0) < 0;

interface Indexing {
  /** Those of the operands before the index, which is the last. */
  forms: Form[];
  length: (terms: Terms) => I32;
  gives: (terms: Terms, position: I32) => I64;
  isInPlace?: (operands: Operand[]) => boolean;
}

/** From the start, and from the end. */
function indexing({ forms, length, gives, isInPlace = () => true }: Indexing): Case[] {
  const indexIn = ({ b, c }: Terms): I64 => (forms.length === 1 ? b : c);
  const at = (position: (terms: Terms) => I64, isFromEnd: boolean): Case => ({
    forms: [...forms, INTEGER],
    when: (terms) => [terms.t.setTo(position(terms)).isBelowUnsigned(length(terms).widened())],
    gives: (terms) => gives(terms, terms.t.low()),
    isInPlace: (operands) => hasNegativeConstant(operands, forms.length) === isFromEnd && isInPlace(operands),
  });
  return [
    at((terms) => numberOf(indexIn(terms)), false),
    at((terms) => numberOf(indexIn(terms)).plus(length(terms).widened()), true),
  ];
}

function pushed({ a, b, operands, u }: Terms): I64 {
  return NOTHING.after(
    itemOf(a, u.setTo(lengthOfList(a))).set(b),
    lengthOfList(a).set(u.plus(1)),
    noteOperandStored(operands[1]),
  );
}

export const SEQUENCES = {
  indexLists: indexing({
    forms: [LIST],
    length: ({ a }) => lengthOfList(a),
    gives: ({ a }, position) => itemOf(a, position),
  }),
  // The value comes first, because it is evaluated first.
  storeLists: indexing({
    forms: [ANYTHING, LIST],
    length: ({ b }) => lengthOfList(b),
    gives: ({ a, b, operands }, position) =>
      a.after(itemOf(b, position).set(a), noteOperandStored(operands[0])),
  }),
  measureLists: [
    { forms: [LIST], gives: ({ a }) => integerValue(lengthOfList(a).widened()), isInPlace: true },
  ],
  pushLists: [
    {
      forms: [LIST],
      when: ({ a }) => [lengthOfList(a).isBelow(capacityOf(a))],
      gives: pushed,
      isInPlace: true,
    },
    { forms: [LIST], gives: (terms) => pushed(terms).after(growList(terms.a)) },
  ],
  popLists: [
    {
      forms: [LIST],
      when: ({ a }) => [lengthOfList(a).isNot(0)],
      gives: ({ a }) => itemOf(a, lengthOfList(a)).after(lengthOfList(a).increase(-1)),
      isInPlace: true,
    },
  ],
  joinLists: [{ forms: [LIST, LIST], gives: ({ a, b }) => joinLists(a, b) }],
  repeatLists: [
    { forms: [LIST, INTEGER], gives: ({ a, b }) => repeatList(a, numberOf(b)) },
    { forms: [INTEGER, LIST], gives: ({ a, b }) => repeatList(b, numberOf(a)) },
  ],
  searchLists: [unlessUnknown([ANYTHING, LIST], ({ a, b }) => contains(b, a))],

  indexTexts: [
    ...indexing({
      forms: [PLAIN_TEXT],
      length: ({ a }) => lengthOfText(a),
      gives: ({ a }, position) => textValue(addressOf(a).plus(position), 1),
      isInPlace: mayIndexText,
    }),
    ...indexing({
      forms: [TEXT],
      length: ({ a }) => lengthOfText(a),
      gives: ({ a }, position) => characterAt(a, position),
      isInPlace: () => false,
    }),
  ],
  measureTexts: [
    { forms: [TEXT], gives: ({ a }) => integerValue(lengthOfText(a).widened()), isInPlace: true },
  ],
  joinTexts: [{ forms: [TEXT, TEXT], gives: ({ a, b }) => joinTexts(a, b) }],
  repeatTexts: [
    unlessDeclined([PLAIN_TEXT, INTEGER], ({ a, b }) => repeatText(a, numberOf(b))),
    unlessDeclined([INTEGER, PLAIN_TEXT], ({ a, b }) => repeatText(b, numberOf(a))),
  ],
  searchTexts: [unlessUnknown([PLAIN_TEXT, PLAIN_TEXT], ({ a, b }) => containsPart(b, a))],
} satisfies Record<string, Case[]>;
