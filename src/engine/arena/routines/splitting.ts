import { ITEM_STEPS } from '../../costs.js';
import { type Code, give, repeatWhile, when } from '../assembly/code.js';
import { type Locals, routine } from '../assembly/functions.js';
import { byteAt, choose, I32, I64, memory, type Place } from '../assembly/integers.js';
import { Footprint } from '../footprint.js';
import { VALUE_BYTES } from '../layout.js';
import { charge, claim, touch } from './host.js';
import { closeList, openList } from './lists.js';
import { isLong, readText } from './text.js';
import { addFootprint, addressOf, lengthOfText, textValue, top } from './values.js';

const BLANK = 0x20;

/** As Python counts them: from tab to carriage return, and from the file separator to the blank. */
function isSpace(byte: I32): I32 {
  return choose(byte.isAtMost(BLANK), byte.isAtLeast(0x1c).or(byte.minus(9).isBelowUnsigned(5)), 0);
}

interface Cursor {
  at: Place<32>;
  end: I32;
  /** Moves on while the byte at hand passes the test. */
  skip: (test: (byte: I32) => I32) => Code;
  /** Does the same, and adds what it passed to the list. */
  take: (test: (byte: I32) => I32) => Code;
}

/** The body of a routine that gives the pieces which `walk` takes from a text. */
function piecesOf(locals: Locals, text: Place<64>, walk: (cursor: Cursor) => Code): Code {
  const [at, end, start, count] = [locals.add(I32), locals.add(I32), locals.add(I32), locals.add(I32)];
  const list = locals.add(I64);
  const skip: Cursor['skip'] = (test) =>
    repeatWhile(choose(at.isBelow(end), test(byteAt(at)), 0), at.increase(1));
  const take: Cursor['take'] = (test) => [
    start.set(at),
    skip(test),
    claim(VALUE_BYTES),
    memory(I64, top.minus(VALUE_BYTES)).set(textValue(start, at.minus(start))),
    count.increase(1),
  ];
  return [
    // Long pieces have records, which take less than their characters.
    when(isLong(text), text.set(readText(text)), touch(lengthOfText(text)), addFootprint(lengthOfText(text))),
    at.set(addressOf(text)),
    end.set(at.plus(lengthOfText(text))),
    openList(list),
    walk({ at, end, skip, take }),
    closeList(list, count),
    addFootprint(count.times(Footprint.slice)),
    charge(count.times(ITEM_STEPS)),
    give(list),
  ];
}

export const splitWords = routine([I64], I64, (locals, text) =>
  piecesOf(locals, text, ({ at, end, skip, take }) =>
    repeatWhile(
      at.after(skip(isSpace)).isBelow(end),
      take((byte) => isSpace(byte).isZero()),
    ),
  ),
);

export const splitFields = routine([I64, I32], I64, (locals, text, separator) =>
  piecesOf(locals, text, ({ at, end, take }) =>
    repeatWhile(
      at.isAtMost(end),
      take((byte) => byte.isNot(separator)),
      at.increase(1),
    ),
  ),
);
