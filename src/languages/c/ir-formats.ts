/**
 * Which programs need `guest/runtime/formats.c`. It costs steps at every `printf` and `scanf`, so a program whose
 * formats can all be seen to be standard goes without.
 */
import { NAME } from './ir-text.js';

/** A flag that only glibc has, or a length modifier that only glibc takes with that conversion. */
const GNU_SPELLING = /%[-+ #\d$*.m]*(?:['IqZ]|L[^aefgAEFG]|(?:ll|hh?|[jzt])[^diouxXnh]|l[pmCS])/;

const LITERAL = new RegExp(String.raw`^(${NAME}) = [\w ]*constant \[\d+ x i8\] c"([^"]*)"`);
const CHOICE = /^ +(%\d+) = select i1 %\d+, ptr ([^\s,]+), ptr ([^\s,]+)/;
const FAMILY_MEMBER = /@v?(f|s|sn|as|d)?(?:printf|scanf)(?![\w.$-])/g;

/** It may hold brackets with commas in them. */
const ARGUMENT = /(?:[^,()]|\([^()]*\))+(?=[,)])/y;

/** The last word of an argument. `start` is where the call's bracket should be: a mere mention has no arguments. */
function argumentOf(line: string, start: number, index: number): string | undefined {
  if (line[start] !== '(') return undefined;
  let argument: string | undefined = '';
  ARGUMENT.lastIndex = start;
  for (let count = 0; count <= index && argument !== undefined; count++) {
    ARGUMENT.lastIndex++;
    argument = ARGUMENT.exec(line)?.[0];
  }
  return argument?.split(' ').at(-1);
}

function formatIndex(prefix: string | undefined): number {
  if (prefix === undefined) return 0;
  return prefix === 'sn' ? 2 : 1;
}

export function mayUseGnuFormats(unit: string): boolean {
  const standardLiterals = new Set<string>();
  // Of the function at hand, as in `printf(i ? " %d" : "%d", x)`.
  const standardChoices = new Set<string>();
  const isStandard = (value = ''): boolean => standardLiterals.has(value) || standardChoices.has(value);

  for (const line of unit.split('\n')) {
    if (line.startsWith('declare ')) continue;
    if (line.startsWith('define ')) standardChoices.clear();
    const [, name, text = ''] = LITERAL.exec(line) ?? [];
    if (name) {
      if (!GNU_SPELLING.test(text.replaceAll('%%', ''))) standardLiterals.add(name);
      continue;
    }
    const [, choice, first, second] = CHOICE.exec(line) ?? [];
    if (choice && isStandard(first) && isStandard(second)) standardChoices.add(choice);
    for (const { 0: member, 1: prefix, index } of line.matchAll(FAMILY_MEMBER))
      if (!isStandard(argumentOf(line, index + member.length, formatIndex(prefix)))) return true;
  }
  return false;
}
