import { MAX_SHORT_TEXT } from '../../costs.js';
import { either, give, repeatWhile, when } from '../assembly/code.js';
import { routine } from '../assembly/functions.js';
import { byteAt, choose, copyBytes, I32, I64, integer, memory } from '../assembly/integers.js';
import { Footprint } from '../footprint.js';
import { Register, Request } from '../layout.js';
import { ask, touch } from './host.js';
import { dropList } from './lists.js';
import { MAX_NUMERAL_BYTES, writeNumeral } from './numerals.js';
import { isLong } from './text.js';
import {
  addFootprint,
  addressOf,
  DECLINED,
  isInteger,
  isPlainText,
  itemOf,
  lengthOfList,
  lengthOfText,
  NOTHING,
  numberOf,
  textValue,
} from './values.js';

const NEWLINE = '\n'.charCodeAt(0);

const inputAt = memory(I32, Register.inputAt);
const inputEnd = memory(I32, Register.inputEnd);
const outputAt = memory(I32, Register.outputAt);
const outputEnd = memory(I32, Register.outputEnd);

/** As `Input.readText`. The host ends each piece of input with a newline. */
export const readLine = routine([], I64, (locals) => {
  const [at, line] = [locals.add(I32), locals.add(I64)];
  const isUsedUp = inputAt.isAtLeast(inputEnd);
  return [
    when(isUsedUp, ask(Request.readMore, 0), when(isUsedUp, give(NOTHING))),
    at.set(inputAt),
    repeatWhile(byteAt(at).isNot(NEWLINE), at.increase(1)),
    line.set(textValue(inputAt, at.minus(inputAt))),
    inputAt.set(at.plus(1)),
    addFootprint(choose(isLong(line), integer(I32, Footprint.longText), Footprint.slice)),
    touch(lengthOfText(line)),
    give(line),
  ];
});

/** What the buffer must have free before an item, with the newline that may follow it. */
const ROOM_FOR_ITEM = Math.max(MAX_SHORT_TEXT, MAX_NUMERAL_BYTES) + 1;

/** Prints a call's arguments, if they are integers and short texts, and the buffer has room for them. */
export const printLine = routine([I64], I64, (locals, list) => {
  const [at, index, item] = [locals.add(I32), locals.add(I32), locals.add(I64)];
  return [
    when(at.setTo(outputAt).is(outputEnd), give(DECLINED)),
    repeatWhile(
      index.isBelow(lengthOfList(list)),
      when(at.plus(ROOM_FOR_ITEM).isAbove(outputEnd), give(DECLINED)),
      item.set(itemOf(list, index)),
      either(isInteger(item), at.set(writeNumeral(at, numberOf(item))), [
        when(isPlainText(item).isZero().or(isLong(item)), give(DECLINED)),
        copyBytes(at, addressOf(item), lengthOfText(item)),
        at.increase(lengthOfText(item)),
      ]),
      index.increase(1),
    ),
    byteAt(at).set(NEWLINE),
    outputAt.set(at.plus(1)),
    dropList(list),
    give(NOTHING),
  ];
});
