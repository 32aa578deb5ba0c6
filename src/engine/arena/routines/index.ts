import { compare, contains, containsPart, difference, truthOf } from './comparing.js';
import { allocate, applyInHost, interrupt } from './host.js';
import { power } from './integers.js';
import { copyLiteral, growList, joinLists, newList, repeatList } from './lists.js';
import { numeralOf, parseInteger } from './numerals.js';
import { splitFields, splitWords } from './splitting.js';
import { printLine, readLine } from './streams.js';
import { characterAt, joinTexts, newSpool, repeatText } from './text.js';
import {
  addWide,
  compareWide,
  divideWide,
  multiplyWide,
  remainderOfPattern,
  subtractWide,
} from './wide-integers.js';

/** What programs and the host call. These are a module of their own, which a thread optimises only once. */
export const ROUTINES = {
  addWide,
  allocate,
  applyInHost,
  characterAt,
  compare,
  compareWide,
  contains,
  containsPart,
  copyLiteral,
  difference,
  divideWide,
  growList,
  interrupt,
  joinLists,
  joinTexts,
  multiplyWide,
  newList,
  newSpool,
  numeralOf,
  parseInteger,
  power,
  printLine,
  readLine,
  remainderOfPattern,
  repeatList,
  repeatText,
  splitFields,
  splitWords,
  subtractWide,
  truthOf,
};
