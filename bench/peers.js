// Times a guest beside the native tool that it stands for.
import { spawnSync } from 'node:child_process';
import { MAX_LIMITS } from '../dist/run/limits.js';

export const REPEATS = Number(process.env.REPEATS ?? 3);

/** Without the setting that makes Python write each piece of each line by itself. */
export const PEER_ENVIRONMENT = { ...process.env, PYTHONUNBUFFERED: '' };

export function timeProcess(command, args, input = '') {
  const startedAt = performance.now();
  const options = { input, env: PEER_ENVIRONMENT, encoding: 'utf8', maxBuffer: MAX_LIMITS.outputBytes };
  const { stdout, stderr, status } = spawnSync(command, args, options);
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${stderr}`);
  return { ms: performance.now() - startedAt, stdout };
}

export async function timeRun(sandbox, language, source, stdin = '') {
  const startedAt = performance.now();
  const result = await sandbox.run({ language, source, stdin, limits: MAX_LIMITS });
  if (result.status !== 'ok') throw new Error(`${language}: ${result.stderr}`);
  return { ms: performance.now() - startedAt, ...result };
}

/** The quickest of each, by turns. They must print the same. */
export async function race(name, ours, theirs) {
  const best = { name, ours: Infinity, theirs: Infinity };
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const [our, their] = [await ours(), theirs()];
    if (our.stdout !== their.stdout) throw new Error(`${name}: Paddock and its peer disagree`);
    Object.assign(best, { ours: Math.min(best.ours, our.ms), theirs: Math.min(best.theirs, their.ms) });
    best.stepsPerMs = our.usage.steps / best.ours;
  }
  return best;
}

export function times(ratio) {
  return `${ratio.toFixed(ratio < 10 ? 2 : 0)}×`;
}
