import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { execute, need } from './processes.js';

/** What GCC 9 only warns about, later ones refuse unless they are told not to. */
const LENIENT = ['-w', '-fpermissive'];

/** Builds a program with GCC, and runs it with a stack as large as a judge gives. */
export async function builtByGcc(context, { cwd, names }) {
  const texts = names.map((name) => readFileSync(join(cwd, name), 'utf8')).join();
  const sources = names.filter(
    (name) => /\.(c|cpp)$/.test(name) && !texts.includes(`#include "${basename(name)}"`),
  );
  const linker = need(context, sources.some((name) => name.endsWith('.cpp')) ? 'g++' : 'gcc');
  for (const source of sources) {
    const [compiler, standard] = source.endsWith('.c') ? ['gcc', 'gnu17'] : ['g++', 'gnu++20'];
    await execute(compiler, [...LENIENT, `-std=${standard}`, '-O2', '-c', source, '-o', `${source}.o`], {
      cwd,
    });
  }
  await execute(linker, [...sources.map((source) => `${source}.o`), '-lm', '-o', 'program'], { cwd });
  return ['sh', '-c', 'ulimit -s 262144; exec ./program "$@"', 'sh'];
}
