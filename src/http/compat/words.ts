/** Command lines, which the other services hand to a shell. */
import { normalizedOptions, whyBadOptions } from '../../languages/c/options.js';
import type { ProgramFile } from '../../run/files.js';
import { MAX_ARGS_BYTES } from '../../run/limits.js';
import { args } from '../schemas/files.js';

/** What a field says, or what is wrong with it. */
export type Reading<Value> = { value: Value } | { objection: string };

const PIECE = /(\s+)|'([^']*)'|"((?:[^"\\]|\\[^])*)"|\\([^])|([^\s'"\\]+)|[^]/g;

/** Splits at white space, heeding quotes and backslashes. Nothing is expanded. */
function wordsOf(line: string): Reading<string[]> {
  if (line.length > MAX_ARGS_BYTES) return { objection: `must be at most ${MAX_ARGS_BYTES} bytes` };
  const words: string[] = [];
  let word: string | undefined;
  for (const [, space, single, double, escaped, plain] of `${line} `.matchAll(PIECE)) {
    const text = single ?? double?.replace(/\\(["\\$`])/g, '$1') ?? escaped ?? plain;
    if (text === undefined && space === undefined) return { objection: 'has a quote that is not closed' };
    if (text === undefined && word !== undefined) words.push(word);
    word = text === undefined ? undefined : (word ?? '') + text;
  }
  return word === undefined ? { value: words } : { objection: 'ends with a backslash' };
}

export function checkedArgs(words: string[]): Reading<string[]> {
  const objection = args.safeParse(words).error?.issues[0]?.message;
  return objection ? { objection } : { value: words };
}

export function readArgs(line: string): Reading<string[]> {
  const words = wordsOf(line);
  return 'value' in words ? checkedArgs(words.value) : words;
}

/** A source among the files may be named, to no effect: all of them are compiled. */
export function readCompilerOptions(line: string, files: ProgramFile[]): Reading<string[]> {
  const words = wordsOf(line);
  if ('objection' in words) return words;
  const isSource = (word: string): boolean =>
    /\.(c|cc|cpp|cxx)$/.test(word) && files.some(({ name }) => name === word.replace(/^\.\//, ''));
  const options = normalizedOptions(words.value).filter((word) => !isSource(word));
  const objection = whyBadOptions(options);
  return objection ? { objection } : { value: options };
}
