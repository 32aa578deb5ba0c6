/** The entry of the thread that runs a pool worker's interactors. */
import { workerData } from 'node:worker_threads';
import type { InteractorRun } from '../judge/interaction.js';
import { requireLanguage, tidyLanguages } from '../languages/registry.js';
import type { Host, Terminal } from '../run/host.js';
import { type Order, type PartnerReport, type PartnerSetup, PartnerSignal } from './partner-protocol.js';
import { receiveCounted, sendCounted } from './signals.js';
import { threadHeap } from './thread-host.js';
import { ThreadSupplies } from './thread-supplies.js';
import { WaitClock } from './wait-clock.js';

/** The worker has given this run up. */
class Dismissed extends Error {}

const setup = workerData as PartnerSetup;
const { mode, link, signals } = setup;
const clock = new WaitClock();
let ordersTaken = 0;

function report(message: PartnerReport): void {
  sendCounted(setup, PartnerSignal.reports, message);
}

function nextOrder(): Order {
  const order = clock.waiting(() => receiveCounted(setup, PartnerSignal.orders, Infinity) as Order);
  ordersTaken++;
  return order;
}

/** The worker sends nothing in the interactor's turn, unless to dismiss it. */
function pulse(): void {
  Atomics.add(signals, PartnerSignal.pulses, 1);
  if (((Atomics.load(signals, PartnerSignal.orders) - ordersTaken) | 0) > 0) throw new Dismissed();
}

const supplies = new ThreadSupplies({ link, mayWait: () => true, pulse });
const host: Host = { heap: threadHeap(), waitedMs: clock.waitedMs, pulse, supplies };

function execute({ language, code, launch }: InteractorRun, runNumber: number): void {
  let output = '';
  const terminal: Terminal = {
    read() {
      report({ runNumber, turn: { output } });
      output = '';
      const order = nextOrder();
      if (typeof order === 'object' && 'input' in order) return order.input;
      throw new Dismissed();
    },
    write: (text) => void (output += text),
    isPipe: true,
  };
  try {
    const outcome = requireLanguage(language)
      .load(code)
      .run({ ...launch, host: { ...host, terminal }, mode });
    report({ runNumber, turn: { output, outcome } });
  } catch (error) {
    if (error instanceof Dismissed) return;
    report({
      runNumber,
      error: error instanceof Error ? error : new Error('An interactor threw a non-error'),
    });
  }
}

for (let runNumber = 1; ;) {
  const order = nextOrder();
  if (typeof order === 'object' && 'run' in order) execute(order.run, runNumber++);
  else tidyLanguages(host, setup.workers);
}
