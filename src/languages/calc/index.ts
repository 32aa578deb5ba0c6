import type { Language } from '../../engine/language.js';
import { plainWording } from '../shared/wording.js';
import { parse } from './parser.js';

export const calc: Language = {
  id: 'calc',
  name: 'Calc',
  aliases: ['calculator'],
  extensions: ['.calc'],
  example: '(5 - 2) * 3 + 1\n"hello, " + "world"\n[1, 2] == [1, 2]\n',
  parse,
  headline: (kind, { message }) =>
    `${kind === 'lexical' || kind === 'grammar' ? 'Syntax' : 'Runtime'} error: ${message}`,
  wording: plainWording,
};
