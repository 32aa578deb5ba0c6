/** `domjudge-problem.ini`, which has a `key = value` on each line. */
import type { Entry } from '../../files/entry.js';
import type { Package } from '../package.js';
import { passOver } from '../settings-file.js';

const OBEYED = ['name', 'timelimit', 'special_run', 'special_compare', 'special_compare_args'];

/** `points` is the problem's worth in a contest. */
const HARMLESS = [
  'probid',
  'cid',
  'externalid',
  'short-name',
  'color',
  'points',
  'allow_submit',
  'allow_judge',
];

const SETTING = /^([\w-]+)\s*=\s*(['"]?)(.*?)\2\s*(?:;.*)?$/;
const NO_SETTING = /^(?:[;#[]|$)/;

/** A key with no value counts as absent. */
export async function readDomjudge(pkg: Package): Promise<{ file?: Entry; values: Map<string, string> }> {
  const file = pkg.find('domjudge-problem.ini');
  const values = new Map<string, string>();
  if (!file) return { values };
  const lines = (await pkg.text(file)).split('\n').map((line) => line.trim());
  for (const [index, line] of lines.entries()) {
    if (NO_SETTING.test(line)) continue;
    const [, key = line, , value] = SETTING.exec(line) ?? [];
    if (value === undefined || ![...OBEYED, ...HARMLESS].includes(key))
      passOver(pkg, file, `line ${index + 1}: ${key}`, [key]);
    else if (value !== '') values.set(key, value);
  }
  return { file, values };
}
