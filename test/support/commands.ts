/** `paddock` in the test's own process, which spares it the start of Node and of each language. */
import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, vi } from 'vitest';
import * as sandboxes from '../../src/sandbox/sandbox.js';
import { ENVIRONMENT, paddock } from './processes.js';
import { scratch } from './service.js';

let calls = 0;
let usesProcesses = false;

/** For the slow tests: each command is a real process, with sandboxes of its own. */
export function useProcesses() {
  usesProcesses = true;
}

/** Takes and gives what `paddock` in processes.ts does. One at a time: it borrows the process's streams and folder. */
export async function paddockHere(args, { env = {}, cwd = process.cwd() }: any = {}) {
  if (usesProcesses) return paddock(args, { env, cwd });
  const outcome = { code: 0, stdout: '', stderr: '' };
  const before = { argv: process.argv, cwd: process.cwd(), listeners: process.stdout.listeners('error') };
  const spies = (['stdout', 'stderr'] as const).map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((text) => Boolean((outcome[name] += text))),
  );
  for (const name of Object.keys(process.env)) if (!(name in ENVIRONMENT)) vi.stubEnv(name, undefined);
  for (const [name, value] of Object.entries<string>(env)) vi.stubEnv(name, value);
  process.argv = [process.execPath, 'paddock', ...args];
  process.chdir(cwd);
  try {
    // The command runs as its module loads, and a new query has it loaded again.
    await import(/* @vite-ignore */ `../../src/cli/main.ts?call=${calls++}`);
    return { ...outcome, code: Number(process.exitCode ?? 0) };
  } finally {
    process.exitCode = undefined;
    process.argv = before.argv;
    process.chdir(before.cwd);
    vi.unstubAllEnvs();
    for (const spy of spies) spy.mockRestore();
    for (const listener of process.stdout.listeners('error'))
      if (!before.listeners.includes(listener)) process.stdout.off('error', listener as () => void);
  }
}

/** For all the tests of a file, each new sandbox is one and the same real one, in which each language starts once. */
export function useOneSandbox(options = {}) {
  if (usesProcesses) return;
  let shared: sandboxes.Sandbox;
  let spy;
  beforeAll(() => {
    shared = new sandboxes.Sandbox({ workers: 1, express: false, ...options });
    const lent = new Proxy(shared, {
      get(_, name) {
        if (name === 'close') return async () => undefined;
        return typeof shared[name] === 'function' ? shared[name].bind(shared) : shared[name];
      },
    });
    spy = vi.spyOn(sandboxes, 'Sandbox').mockImplementation(function () {
      return lent;
    });
  });
  afterAll(() => {
    spy.mockRestore();
    return shared.close();
  });
}

/** Grades a class, and gives what the command wrote. */
export async function gradeFolder(problem, students) {
  const out = scratch();
  const { stderr } = await paddockHere(['grade', scratch(problem), scratch(students), '--out', out]);
  const file = (name) => readFileSync(`${out}/${name}`, 'utf8');
  const feedback = (id) =>
    file(`feedback/${readdirSync(`${out}/feedback`).find((name) => name.includes(id))}`);
  return { stderr, file, feedback, results: JSON.parse(file('results.json')).results };
}
