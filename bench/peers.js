// Times Paddock beside the native tools.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { MAX_LIMITS } from '../dist/run/limits.js';

export const REPEATS = Number(process.env.REPEATS ?? 3);

/** Without the setting that makes Python write each piece of each line by itself. */
export const PEER_ENVIRONMENT = { ...process.env, PYTHONUNBUFFERED: '' };

/**
 * Gives a function that times one process at a time, which a small process starts. Forking this one would be unfair to
 * both sides: a large process is slow to fork, and must fault all its pages in again afterwards.
 */
export function newLauncher() {
  const launcher = fork(new URL('launcher.js', import.meta.url), { serialization: 'advanced' });
  launcher.unref();
  launcher.channel.unref();
  return async (command, args, input = '') => {
    const options = { input, env: PEER_ENVIRONMENT, encoding: 'utf8', maxBuffer: MAX_LIMITS.outputBytes };
    launcher.send({ command, args, options });
    launcher.channel.ref();
    const [{ ms, stdout, stderr, status }] = await once(launcher, 'message');
    launcher.channel.unref();
    if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${stderr}`);
    return { ms, stdout };
  };
}

export const timeProcess = newLauncher();

/** The times of so many runs, in ms. */
export async function timeRepeatedly(count, command, args, input) {
  const times = [];
  while (times.length < count) times.push((await timeProcess(command, args, input)).ms);
  return times;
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
    const [our, their] = [await ours(), await theirs()];
    if (our.stdout !== their.stdout) throw new Error(`${name}: Paddock and its peer disagree`);
    Object.assign(best, { ours: Math.min(best.ours, our.ms), theirs: Math.min(best.theirs, their.ms) });
    best.stepsPerMs = our.usage.steps / best.ours;
  }
  return best;
}

export function times(ratio) {
  return `${ratio.toFixed(ratio < 10 ? 2 : 0)}×`;
}
