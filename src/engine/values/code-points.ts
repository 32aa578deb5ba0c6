import { isLowSurrogate } from '../../run/source-text.js';

/** One offset is kept for this many code points, and the rest are found by walking from it. */
const STRIDE = 16;

function after(text: string, offset: number): number {
  return offset + (isLowSurrogate(text.charCodeAt(offset + 1)) ? 2 : 1);
}

/** Indexes a string by code point in constant time, where some of them take two units. */
export class CodePoints {
  private readonly offsets: number[] = [];

  constructor(private readonly text: string) {
    for (let offset = 0, index = 0; offset < text.length; offset = after(text, offset), index++) {
      if (index % STRIDE === 0) this.offsets.push(offset);
    }
  }

  at(index: number): string {
    const { text } = this;
    let offset = this.offsets[Math.floor(index / STRIDE)] ?? 0;
    for (let rest = index % STRIDE; rest > 0; rest--) offset = after(text, offset);
    return text.slice(offset, after(text, offset));
  }
}
