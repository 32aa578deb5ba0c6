/** A guest's stdin, stdout and stderr. */
import { KIB } from '../../run/limits.js';
import { FileType, type Status, type Stream } from './nodes.js';

/** Of a longer stderr, the start and the end are kept: the end is where a traceback stands. */
export const MAX_STDERR_BYTES = 64 * KIB;
const HALF_STDERR_BYTES = MAX_STDERR_BYTES / 2;

export const PIPE: Status = { type: FileType.pipe, inode: 0, size: 0, modifiedAtMs: 0, isReadOnly: false };

/** Input that comes a piece at a time. */
export class PipedInput implements Stream {
  readonly status = PIPE;
  private piece: Uint8Array = new Uint8Array();

  constructor(private readonly nextPiece: () => string | null) {}

  read(into: Uint8Array): number {
    if (this.piece.length === 0 && into.length > 0) this.piece = Buffer.from(this.nextPiece() ?? '');
    const taken = this.piece.subarray(0, into.length);
    into.set(taken);
    this.piece = this.piece.subarray(taken.length);
    return taken.length;
  }
}

/** Bytes that are held off the heap until they are wanted as text. */
class Gathered {
  length = 0;
  private bytes = Buffer.allocUnsafe(256);

  add(more: Uint8Array): void {
    if (this.length + more.length > this.bytes.length) {
      const larger = Buffer.allocUnsafe(2 * (this.length + more.length));
      this.bytes.copy(larger, 0, 0, this.length);
      this.bytes = larger;
    }
    this.bytes.set(more, this.length);
    this.length += more.length;
  }

  keepLast(count: number): void {
    if (this.length <= count) return;
    this.bytes.copyWithin(0, this.length - count, this.length);
    this.length = count;
  }

  /** Valid until more is added. */
  takeBytes(): Uint8Array {
    const taken = this.bytes.subarray(0, this.length);
    this.length = 0;
    return taken;
  }

  /** A character that has not ended yet stays behind, unless `isLast`. */
  takeText(isLast: boolean): string {
    const end = isLast ? this.length : this.endOfLastCharacter();
    const text = this.bytes.toString('utf8', 0, end);
    this.keepLast(this.length - end);
    return text;
  }

  private endOfLastCharacter(): number {
    for (let back = 1; back <= Math.min(3, this.length); back++) {
      const leadingOnes = Math.clz32(~((this.bytes[this.length - back] ?? 0) << 24));
      if (leadingOnes !== 1) return leadingOnes > back ? this.length - back : this.length;
    }
    return this.length;
  }
}

/** Stdout, cut at its limit on a character boundary. */
export class LimitedOutput implements Stream {
  readonly status = PIPE;
  private readonly gathered = new Gathered();
  private isCut = false;

  constructor(
    private roomBytes: number,
    private readonly onOverflow: () => never,
  ) {}

  write(bytes: Uint8Array): void {
    const fits = bytes.length <= this.roomBytes;
    this.gathered.add(fits ? bytes : bytes.subarray(0, this.roomBytes));
    this.roomBytes = fits ? this.roomBytes - bytes.length : 0;
    this.isCut ||= !fits;
    if (!fits) this.onOverflow();
  }

  /** What was written since the last call. */
  takeText(isLast: boolean): string {
    return this.gathered.takeText(isLast && !this.isCut);
  }
}

/** Stderr, which never stops a program. */
export class BoundedOutput implements Stream {
  readonly status = PIPE;
  private readonly start = new Gathered();
  private readonly end = new Gathered();
  private totalBytes = 0;

  write(bytes: Uint8Array): void {
    const room = Math.max(HALF_STDERR_BYTES - this.start.length, 0);
    this.totalBytes += bytes.length;
    this.start.add(bytes.subarray(0, room));
    this.end.add(bytes.subarray(room).subarray(-HALF_STDERR_BYTES));
    if (this.end.length > MAX_STDERR_BYTES) this.end.keepLast(HALF_STDERR_BYTES);
  }

  /** What was written since the last call. */
  takeText(isLast: boolean): string {
    const leftOut = this.totalBytes - MAX_STDERR_BYTES;
    if (leftOut > 0) {
      this.end.keepLast(HALF_STDERR_BYTES);
      this.start.add(Buffer.from(`\n[${leftOut} bytes left out]\n`));
    }
    this.start.add(this.end.takeBytes());
    const text = this.start.takeText(isLast);
    this.totalBytes = this.start.length;
    return text;
  }
}
