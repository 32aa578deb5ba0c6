import type { FrontEnd } from '../../engine/front-end.js';
import { engineLanguage } from '../../engine/language.js';
import { plainWording } from '../shared/wording.js';
import { tokenize } from './lexer.js';
import { parse } from './parser.js';

const frontEnd: FrontEnd = {
  tokenize,
  parse,
  headline: (kind, { message }) =>
    `${kind === 'lexical' || kind === 'grammar' ? 'Syntax' : 'Runtime'} error: ${message}`,
  wording: plainWording,
};

export const calc = engineLanguage(
  {
    id: 'calc',
    name: 'Calc',
    aliases: ['calculator'],
    extensions: ['.calc'],
    example: '(5 - 2) * 3 + 1\n"hello, " + "world"\n[1, 2] == [1, 2]\n',
  },
  frontEnd,
);
