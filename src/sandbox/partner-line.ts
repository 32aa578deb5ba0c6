/** What a pool's worker and the thread of its interactors say to each other. Neither has a running event loop. */
import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { InteractorRun, Turn } from '../judge/interaction.js';
import type { EngineMode } from '../run/program.js';
import type { ShelfLink } from './shelf-protocol.js';

/** Every run is followed by `dismiss`, whether or not it has ended. */
export type Order = { run: InteractorRun } | { input: string | null } | 'dismiss';

/** Each names its run, counting from 1, since a run that was dismissed may yet report. */
export type PartnerReport = { runNumber: number } & ({ turn: Turn } | { error: Error });

/** Places in the array that the two share. All are counts. */
export const PartnerSignal = { orders: 0, reports: 1, pulses: 2 } as const;

export interface PartnerSetup {
  mode: EngineMode;
  link: ShelfLink;
  port: MessagePort;
  signals: Int32Array;
}

/** One end of the line. */
export class PartnerLine<Sent, Received> {
  constructor(
    private readonly ends: Pick<PartnerSetup, 'port' | 'signals'>,
    private readonly sentSignal: number,
    private readonly receivedSignal: number,
  ) {}

  send(message: Sent): void {
    const { port, signals } = this.ends;
    port.postMessage(message);
    Atomics.add(signals, this.sentSignal, 1);
    Atomics.notify(signals, this.sentSignal);
  }

  /** Undefined if nothing has come within this time. */
  receive(ms: number): Received | undefined {
    const { port, signals } = this.ends;
    for (;;) {
      const seen = Atomics.load(signals, this.receivedSignal);
      const received = receiveMessageOnPort(port);
      if (received) return received.message as Received;
      if (Atomics.wait(signals, this.receivedSignal, seen, ms) === 'timed-out') return undefined;
    }
  }
}
