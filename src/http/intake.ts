import { CalledThread, moving } from '../batches/calls.js';
import type { PackedRequest } from '../batches/packing.js';
import type { IntakeApi } from './intake-thread.js';
import type { Settings } from './settings.js';

/** Stopping the thread gives back the memory that a large body took. */
const IDLE_MS = 20_000;

/** Parses, checks and packs the bodies of large batches, off the main thread. */
export class Intake {
  private readonly thread: CalledThread<IntakeApi>;
  private timer: NodeJS.Timeout | undefined;

  constructor(settings: Settings) {
    this.thread = new CalledThread('http/intake-thread.js', settings);
  }

  /** The bytes are used up. A refusal keeps its `statusCode`. */
  async read(bytes: Uint8Array<ArrayBuffer>, isKeyed: boolean): Promise<PackedRequest> {
    try {
      return await this.thread.call('read', moving(bytes, [bytes.buffer]), isKeyed);
    } finally {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.thread.isIdle && void this.close(), IDLE_MS).unref();
    }
  }

  close(): Promise<void> {
    return this.thread.stop();
  }
}
