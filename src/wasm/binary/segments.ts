/** A valid module may still have data or elements that do not fit, and then no instance of it can be made. */
import { Op, PAGE_BYTES, Section } from './format.js';
import { itemsOf, type Outline, skipExpression } from './outline.js';
import { ModuleRefused, type Reader } from './reader.js';

const Flag = { isNotActive: 1, namesTarget: 2, hasExpressions: 4 } as const;
const SIGN_BIT = 0x40;

/** Which memory or table an active segment goes to, and where. A place that is no plain number is infinitely far. */
function readPlace(reader: Reader, flags: number): { target: number; start: number } | undefined {
  if (flags & Flag.isNotActive) return undefined;
  const target = flags & Flag.namesTarget ? reader.unsigned() : 0;
  if (reader.byte() !== Op.i32Const) return { target, start: Infinity };
  const start = reader.unsigned();
  const isNegative = ((reader.bytes[reader.offset - 1] ?? 0) & SIGN_BIT) !== 0;
  return { target, start: reader.byte() !== Op.end || isNegative ? Infinity : start };
}

export function checkSegments({ sections, tables }: Outline, memoryPages: number): void {
  itemsOf(sections.get(Section.data), (reader) => {
    const place = readPlace(reader, reader.unsigned());
    const length = reader.unsigned();
    if (place && place.start + length > memoryPages * PAGE_BYTES)
      throw new ModuleRefused('it has data outside its memory');
    reader.take(length);
  });
  itemsOf(sections.get(Section.element), (reader) => {
    const flags = reader.unsigned();
    const place = readPlace(reader, flags);
    // The type of its elements.
    if (flags & (Flag.isNotActive | Flag.namesTarget)) reader.byte();
    const count = reader.unsigned();
    if (place && place.start + count > (tables[place.target]?.initial ?? 0))
      throw new ModuleRefused('it has elements outside its table');
    for (let left = count; left > 0; left--) {
      if (flags & Flag.hasExpressions) skipExpression(reader);
      else reader.unsigned();
    }
  });
}
