// `RegExp.$1` and its kin, which QuickJS lacks. Noting each match is slow, so only a program that names one pays.
import { define } from './locale.js';

const { exec } = RegExp.prototype;
const NAMES_ONE = /\bRegExp\s*(\.\s*(\$|last|left|right|input)|\[)/;

let last = Object.assign([''], { index: 0, input: '' });

const READERS = {
  input: () => last.input,
  lastMatch: () => last[0],
  lastParen: () => last.slice(1).at(-1),
  leftContext: () => last.input.slice(0, last.index),
  rightContext: () => last.input.slice(last.index + last[0].length),
};
const ALIASES = {
  $_: 'input',
  '$&': 'lastMatch',
  '$+': 'lastParen',
  '$`': 'leftContext',
  "$'": 'rightContext',
};
for (const [alias, name] of Object.entries(ALIASES)) READERS[alias] = READERS[name];
for (let group = 1; group <= 9; group++) READERS[`$${group}`] = () => last[group];

export function keepLastMatchFor(source) {
  if (!source.includes('RegExp') || !NAMES_ONE.test(source)) return;
  define(RegExp.prototype, {
    exec(text) {
      const match = exec.call(this, text);
      last = match ?? last;
      return match;
    },
  });
  for (const [name, read] of Object.entries(READERS))
    Object.defineProperty(RegExp, name, { get: () => read() ?? '', configurable: true });
}
