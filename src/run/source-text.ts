import type { Position } from './result.js';

export const BYTE_ORDER_MARK = '\uFEFF';

export function withoutByteOrderMark(text: string): string {
  return text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text;
}

/** Source and stdin as programs see them: no byte-order mark, LF line ends, no lone surrogates. */
export function normalizeText(text: string): string {
  const bare = withoutByteOrderMark(text).toWellFormed();
  return bare.includes('\r') ? bare.replace(/\r\n?/g, '\n') : bare;
}

/** Space, tab, line feed, vertical tab, form feed or carriage return. */
export function isAsciiSpace(unit: number): boolean {
  return unit === 32 || (unit >= 9 && unit <= 13);
}

export function isLowSurrogate(unit: number): boolean {
  return (unit & 0xfc00) === 0xdc00;
}

export function countCodePoints(text: string): number {
  if (!/[\uDC00-\uDFFF]/.test(text)) return text.length;
  let count = 0;
  for (let index = 0; index < text.length; index++) {
    if (!isLowSurrogate(text.charCodeAt(index))) count++;
  }
  return count;
}

/** At most `units` UTF-16 units from the start, never ending inside a character. */
export function prefixOf(text: string, units: number): string {
  if (text.length <= units) return text;
  return text.slice(0, isLowSurrogate(text.charCodeAt(units)) ? units - 1 : units);
}

/** Shortens text that is quoted in a message or a report. */
export function clip(text: string, units: number): string {
  return text.length <= units ? text : `${prefixOf(text, units)}…`;
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

export function lineNumberAt(text: string, offset: number): number {
  let line = 1;
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', end + 1)) line++;
  return line;
}

export function locate(source: string, offset: number): Position {
  const before = source.slice(lineStart(source, offset), offset);
  return { line: lineNumberAt(source, offset), column: countCodePoints(before) + 1 };
}

/** With its last line ended, so that more can follow. */
export function withLineEnd(text: string): string {
  return text === '' || text.endsWith('\n') ? text : `${text}\n`;
}
