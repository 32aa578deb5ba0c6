import type { Meter } from '../runtime/meter.js';
import { materialize } from './ropes.js';
import { admitText, textOf, type Text } from './text.js';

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
    this.merged += materialize(this.meter, this.recent);
    this.recent = '';
  }

  finish(): Text {
    return textOf(materialize(this.meter, this.merged + this.recent));
  }
}
