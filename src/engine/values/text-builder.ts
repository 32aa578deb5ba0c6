import type { Meter } from '../runtime/meter.js';
import { admitText, flatten, textOf, type Text } from './text.js';

/** Where a printed form goes, piece by piece, so that a limit can stop it part way. */
export interface Sink {
  write(piece: string): void;
}

/** Small pieces are merged this often, because a link costs far more memory than its characters. */
const MERGE_UNITS = 4096;

export class TextBuilder implements Sink {
  private merged = '';
  private recent = '';

  constructor(private readonly meter: Meter) {}

  write(piece: string): void {
    admitText(this.meter, this.merged.length + this.recent.length + piece.length);
    this.recent += piece;
    if (this.recent.length < MERGE_UNITS) return;
    this.meter.make(this.recent.length);
    this.merged += flatten(this.recent);
    this.recent = '';
  }

  finish(): Text {
    this.meter.make(this.merged.length + this.recent.length);
    return textOf(this.merged + this.recent);
  }
}
