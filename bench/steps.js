// Sweeps the time that a step takes, for every operation over operands from tiny to huge, and prints the worst.
import {
  applicationsOf,
  newMachine,
  operandsFor,
  OPERATIONS,
  outcomeOf,
} from '../test/support/operations.js';
import { machine, median, printTable } from './support.js';

const SIZES = [320, 2 ** 13, 2 ** 20];
const SHOWN = 25;

/** Enough to pay for a few passes over the largest operand. Costlier applications are refused, and left out. */
const STEP_LIMIT = 150_000;

/** Quick applications are repeated for about this long, so that the clock can time them. */
const SAMPLE_MS = 0.05;

function sample({ run, stdin }, sampleMs) {
  const meter = newMachine(STEP_LIMIT, stdin);
  const startedAt = performance.now();
  let count = 0;
  do {
    // A fault ends the run, so it can happen only once.
    if (outcomeOf(() => run(meter))?.status) break;
    count++;
  } while (performance.now() - startedAt < sampleMs && stdin === undefined);
  return count === 0 ? undefined : ((performance.now() - startedAt) * 1e6) / (meter.usage().steps + count);
}

/** Of the few that seem slowest, the one that still is when they are timed with care. */
function slowestOf(entry, operands) {
  const bySlowness = (a, b) => b.ns - a.ns;
  const timed = applicationsOf(entry, operands)
    .map((application) => ({ ...application, ns: sample(application, SAMPLE_MS) }))
    .filter(({ ns }) => ns !== undefined);
  const retimed = timed
    .sort(bySlowness)
    .slice(0, 12)
    .map((application) => ({
      ...application,
      ns: Math.min(...Array.from({ length: 4 }, () => sample(application, 10 * SAMPLE_MS) ?? application.ns)),
    }));
  return { title: entry.title, ...retimed.sort(bySlowness)[0] };
}

const operands = {};
const results = OPERATIONS.map((entry) =>
  slowestOf(entry, (operands[entry.language] ??= operandsFor(entry.language, SIZES))),
)
  .filter(({ ns }) => ns !== undefined)
  .sort((a, b) => b.ns - a.ns);

const usual = median(results.map(({ ns }) => ns));
console.log(
  `${machine()}\n\nThe slowest operands of ${results.length} operations. The median of these is ${usual.toFixed(0)} ns a step.\n`,
);
printTable(
  ['operation', 'operands (bytes)', 'ns a step', 'times the median'],
  results
    .slice(0, SHOWN)
    .map(({ title, name, ns }) => [
      title.replaceAll('|', '\\|'),
      name,
      ns.toFixed(0),
      (ns / usual).toFixed(1),
    ]),
);
