import type { InputSource } from '../../run/host.js';
import { isAsciiSpace, lineEnd } from '../../run/source-text.js';
import { narrowText, type Text, textOf } from '../values/text.js';
import type { Meter } from './meter.js';

const LOW_SURROGATE = /[\uDC00-\uDFFF]/;

function spacesEnd(text: string, from: number): number {
  let end = from;
  while (end < text.length && isAsciiSpace(text.charCodeAt(end))) end++;
  return end;
}

/** A cursor over stdin. It charges for what it has passed over, which the size of stdin bounds. */
export class Input {
  private text = '';
  private offset = 0;
  /** Whether the piece at hand has one unit for each code point. */
  private isNarrow = true;

  constructor(private readonly nextPiece: InputSource) {}

  /** The next line without its end, or null when stdin is used up. */
  readLine(meter: Meter): string | null {
    if (!this.fill()) return null;
    const line = this.text.slice(this.offset, lineEnd(this.text, this.offset));
    this.offset += line.length + 1;
    meter.touch(line.length);
    return line;
  }

  readText(meter: Meter): Text | null {
    const line = this.readLine(meter);
    if (line === null) return null;
    return this.isNarrow ? narrowText(line) : textOf(line);
  }

  /** The next run of characters between white space. It takes the rest of the line too, if that is blank. */
  readWord(meter: Meter): string | null {
    let passed = 0;
    while (this.fill() && isAsciiSpace(this.text.charCodeAt(this.offset))) {
      const from = this.offset;
      this.offset = spacesEnd(this.text, from);
      passed += this.offset - from;
    }
    const start = this.offset;
    let end = start;
    while (end < this.text.length && !isAsciiSpace(this.text.charCodeAt(end))) end++;
    let rest = end;
    while (this.text[rest] !== '\n' && isAsciiSpace(this.text.charCodeAt(rest))) rest++;
    const restIsBlank = rest >= this.text.length || this.text[rest] === '\n';
    this.offset = restIsBlank ? rest + 1 : end;
    meter.touch(passed + rest - start);
    return end > start ? this.text.slice(start, end) : null;
  }

  /** All the lines that are at hand, for a reader that charges for them itself. Null when stdin is used up. */
  readPiece(): string | null {
    if (!this.fill()) return null;
    const piece = this.text.slice(this.offset);
    this.offset = this.text.length;
    return piece;
  }

  private fill(): boolean {
    while (this.offset >= this.text.length) {
      const piece = this.nextPiece();
      if (piece === null) return false;
      this.text = piece;
      this.offset = 0;
      this.isNarrow = !LOW_SURROGATE.test(piece);
    }
    return true;
  }
}
