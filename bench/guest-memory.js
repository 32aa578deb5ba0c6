// Whether a service's memory stays flat over 20,000 runs of guests, or as many as the argument says. Fails if not.
import { newClient, shortProgram } from './client.js';
import { machine, median, metric, printTable, residentMiB, startPaddock } from './support.js';

const RUNS = Number(process.argv[2] ?? 20_000);
const PARTS = 5;
const READINGS_PER_PART = 20;

/** Less than 4 KiB for each of 20,000 runs. Memories that wait for a collection come and go by more than this. */
const MAX_GROWTH_MIB = 64;

/** One run in so many does what makes a worker drop or mend its instance. */
const UNTIDY_EVERY = 25;
const UNTIDY = [
  ['python', 'a = bytearray(b"x") * 20_000_000', 'ok'],
  ['javascript', 'new Uint8Array(2e7).fill(1)', 'ok'],
  ['python', 'open("f", "wb").write(bytes(1_000_000))\nwhile True: pass', 'step_limit'],
  ['javascript', 'const f = (n) => n && 1 + f(n - 1); f(20_000); throw new Error()', 'runtime_error'],
];

const service = await startPaddock({ PADDOCK_WORKERS: '1' });
const client = newClient(service.url);

async function run(number) {
  if (number % UNTIDY_EVERY === 0) {
    const [language, source, status] = UNTIDY[(number / UNTIDY_EVERY) % UNTIDY.length];
    const answer = await client.post('/v1/run', { language, source, limits: { steps: 3_000_000 } });
    if (answer.status !== status) throw new Error(`${source} gave ${answer.status}`);
    return;
  }
  const { body, stdout } = shortProgram(number, number % 2 ? 'python' : 'javascript');
  if ((await client.post('/v1/run', body)).stdout !== stdout) throw new Error('An answer is wrong');
}

const runsPerReading = Math.ceil(RUNS / PARTS / READINGS_PER_PART);
const parts = [];
let done = 0;
while (parts.length < PARTS) {
  const readings = [];
  while (readings.length < READINGS_PER_PART) {
    for (let count = 0; count < runsPerReading; count++) await run(done++);
    readings.push(await residentMiB(service.url));
  }
  parts.push({ done, least: Math.min(...readings), middle: median(readings), most: Math.max(...readings) });
}
const restarts = await metric(service.url, 'paddock_worker_restarts_total');
client.close();
await service.stop();

console.log(`${machine()}\n`);
printTable(
  ['runs so far', 'least resident MiB', 'median', 'most'],
  parts.map((part) => Object.values(part).map(Math.round)),
);
// In the first part V8 is still compiling. A new worker would hide a leak.
if (parts.at(-1).least - parts[1].least > MAX_GROWTH_MIB) throw new Error('Memory has grown');
if (restarts > 0) throw new Error('A worker was replaced');
