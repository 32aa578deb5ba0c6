import type { FrontEnd } from '../../engine/front-end.js';
import { engineLanguage } from '../../engine/language.js';
import { hintFinder } from '../shared/advice.js';
import { plainWording } from '../shared/wording.js';
import { ADVICE } from './advice.js';
import { tokenize, UNKNOWN_WORD } from './lexer.js';
import { parse } from './parser.js';

const findHint = hintFinder(ADVICE);

const frontEnd: FrontEnd = {
  tokenize,
  parse,
  headline: (kind, { message }) =>
    `${kind === 'lexical' || kind === 'grammar' ? 'Syntax' : 'Runtime'} error: ${message}`,
  wording: plainWording,
  hintAt: (fault, source, offset) =>
    findHint(fault, source, offset) ??
    (fault.message.startsWith(UNKNOWN_WORD) ? 'Calc has no variables' : undefined),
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
