/** Joining and reading texts, at the steps that `values/text.ts` and `TrackedText` charge. */
import { MAX_SHORT_TEXT } from '../../costs.js';
import { END_STRIDE } from '../../values/tracked-text.js';
import { either, give, repeatWhile, when } from '../assembly/code.js';
import { routine } from '../assembly/functions.js';
import { byteAt, choose, copyBytes, I32, I64, memory, type Place, select } from '../assembly/integers.js';
import { Footprint } from '../footprint.js';
import { Joined, Spool, Tag } from '../layout.js';
import { allocate, touch } from './host.js';
import { addFootprint, addressOf, DECLINED, isJoined, lengthOfText, textValue } from './values.js';

const fieldOf = (text: I64, offset: number): Place<32> => memory(I32, addressOf(text), offset);
const paidOf = (text: I64): I32 => choose(isJoined(text), fieldOf(text, Joined.paid), lengthOfText(text));
const tailOf = (text: I64): I32 => choose(isJoined(text), fieldOf(text, Joined.tail), 0);
const charactersOf = (text: I64): I32 =>
  choose(isJoined(text), fieldOf(text, Joined.characters), addressOf(text));
const spoolOf = (characters: I32, offset: number): Place<32> =>
  memory(I32, characters.minus(Spool.bytes), offset);

export const isLong = (text: I64): I32 => lengthOfText(text).isAbove(MAX_SHORT_TEXT);

/** Gives the address of room for this many characters, which may grow to the capacity. */
export const newSpool = routine([I32, I32], I32, (locals, length, capacity) => {
  const characters = locals.add(I32);
  return [
    characters.set(allocate(capacity.plus(Spool.bytes)).plus(Spool.bytes)),
    spoolOf(characters, Spool.used).set(length),
    spoolOf(characters, Spool.capacity).set(capacity),
    give(characters),
  ];
});

/** As `TrackedText.read`. It gives a plain text. */
export const readText = routine([I64], I64, (_, text) => [
  when(
    paidOf(text).isBelow(lengthOfText(text)),
    addFootprint(lengthOfText(text)),
    touch(lengthOfText(text)),
    fieldOf(text, Joined.paid).set(lengthOfText(text)),
    fieldOf(text, Joined.tail).set(0),
  ),
  give(textValue(charactersOf(text), lengthOfText(text))),
]);

/** As `TrackedText.at`, for an index that is in range. */
export const characterAt = routine([I64, I32], I64, (_, text, index) => [
  when(
    index.isAtLeast(paidOf(text)),
    when(index.isBelow(lengthOfText(text).minus(tailOf(text))), text.set(readText(text))),
  ),
  give(textValue(charactersOf(text).plus(index), 1)),
]);

/** Gives the address of a text's characters, with room after them to reach this length. */
const makeRoom = routine([I64, I32], I32, (locals, text, length) => {
  const characters = locals.add(I32);
  const used = spoolOf(characters, Spool.used);
  return [
    characters.set(charactersOf(text)),
    when(
      isJoined(text),
      when(
        used.is(lengthOfText(text)).and(length.isAtMost(spoolOf(characters, Spool.capacity))),
        used.set(length),
        give(characters),
      ),
    ),
    characters.set(newSpool(length, select(isJoined(text), length.times(2), length))),
    copyBytes(characters, charactersOf(text), lengthOfText(text)),
    give(characters),
  ];
});

const joinLong = routine([I64, I64], I64, (locals, a, b) => {
  const [characters, tail, joined] = [locals.add(I32), locals.add(I32), locals.add(I64)];
  const [left, right] = [lengthOfText(a), lengthOfText(b)];
  const longerEnd = select(tailOf(a).isAbove(right), tailOf(a), right);
  return [
    characters.set(makeRoom(a, left.plus(right))),
    copyBytes(characters.plus(left), charactersOf(b), right),
    joined.set(textValue(allocate(Joined.bytes), left.plus(right), Tag.joined)),
    fieldOf(joined, Joined.characters).set(characters),
    addFootprint(Footprint.longText),
    either(
      isLong(a).and(tail.setTo(tailOf(a).plus(right)).isAtMost(MAX_SHORT_TEXT)),
      [
        fieldOf(joined, Joined.paid).set(paidOf(a)),
        fieldOf(joined, Joined.tail).set(tail),
        when(longerEnd.xor(tail).isAtLeast(END_STRIDE), addFootprint(tail.plus(Footprint.slice))),
      ],
      [
        fieldOf(joined, Joined.paid).set(0),
        fieldOf(joined, Joined.tail).set(0),
        addFootprint(Footprint.flattenedEnd),
      ],
    ),
    touch(select(left.isBelow(right), left, right)),
    give(joined),
  ];
});

export const joinTexts = routine([I64, I64], I64, (locals, a, b) => {
  const [length, characters] = [locals.add(I32), locals.add(I32)];
  return [
    length.set(lengthOfText(a).plus(lengthOfText(b))),
    when(length.isAbove(MAX_SHORT_TEXT), give(joinLong(a, b))),
    characters.set(allocate(length)),
    copyBytes(characters, addressOf(a), lengthOfText(a)),
    copyBytes(characters.plus(lengthOfText(a)), addressOf(b), lengthOfText(b)),
    addFootprint(length.plus(Footprint.shortText)),
    give(textValue(characters, length)),
  ];
});

/** `times` is a number. It declines a result that is long. */
export const repeatText = routine([I64, I64], I64, (locals, text, times) => {
  const [length, characters, filled] = [locals.add(I32), locals.add(I32), locals.add(I32)];
  return [
    when(isLong(text).or(times.isBelowUnsigned(MAX_SHORT_TEXT + 1).isZero()), give(DECLINED)),
    when(length.setTo(lengthOfText(text).times(times.low())).isAbove(MAX_SHORT_TEXT), give(DECLINED)),
    characters.set(allocate(length)),
    repeatWhile(
      filled.isBelow(length),
      byteAt(characters.plus(filled)).set(byteAt(addressOf(text).plus(filled.remainder(lengthOfText(text))))),
      filled.increase(1),
    ),
    addFootprint(length.plus(Footprint.shortText)),
    give(textValue(characters, length)),
  ];
});
