import { MessageChannel } from 'node:worker_threads';
import type { InteractorRun, Partner, Turn } from '../judge/interaction.js';
import { type Order, type PartnerReport, type PartnerSetup, PartnerSignal } from './partner-protocol.js';
import type { WorkerSetup } from './protocol.js';
import { type CountedPort, newSignals, PULSE_EVERY_MS, receiveCounted, sendCounted } from './signals.js';
import { spawnWorker } from './spawn.js';
import type { WaitClock } from './wait-clock.js';

/**
 * The thread on which a pool's worker runs interactors. It runs only while that worker waits for it, so it takes no
 * place in the pool, and it ends with that worker.
 */
export class PartnerThread implements Partner {
  private readonly line: CountedPort;
  private runNumber = 0;

  constructor(
    { mode, workers, partnerLink: link, maxMemoryBytes }: WorkerSetup,
    private readonly clock: WaitClock,
    private readonly pulse: () => void,
  ) {
    const { port1, port2 } = new MessageChannel();
    const signals = newSignals(PartnerSignal);
    this.line = { port: port1, signals };
    const workerData: PartnerSetup = { mode, workers, link, port: port2, signals };
    spawnWorker('partner-worker', maxMemoryBytes, { workerData, transferList: [port2, link.port] });
  }

  start(run: InteractorRun): Turn {
    this.runNumber++;
    return this.turnAfter({ run });
  }

  resume(input: string | null): Turn {
    return this.turnAfter({ input });
  }

  /** Ends the interactor, if it has not ended. */
  dismiss(): void {
    this.send('dismiss');
  }

  private send(order: Order): void {
    sendCounted(this.line, PartnerSignal.orders, order);
  }

  private turnAfter(order: Order): Turn {
    this.pulse();
    return this.clock.waiting(() => {
      this.send(order);
      for (let pulses = Atomics.load(this.line.signals, PartnerSignal.pulses); ;) {
        const report = receiveCounted(this.line, PartnerSignal.reports, PULSE_EVERY_MS) as
          PartnerReport | undefined;
        if (report?.runNumber === this.runNumber) {
          if ('error' in report) throw report.error;
          return report.turn;
        }
        // If the thread has died, this one falls silent too, and the pool replaces both.
        const latest = Atomics.load(this.line.signals, PartnerSignal.pulses);
        if (latest !== pulses) this.pulse();
        pulses = latest;
      }
    });
  }
}
