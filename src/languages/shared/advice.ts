/** Finds what to type instead, from a language's table. It runs only after a fault, and reads only around it. */
import type { FrontEnd, VisibleNames } from '../../engine/front-end.js';
import { didYouMean, intendedWord } from './spelling.js';
import { closestName } from './suggestions.js';

/** How much of the fault's line is read on each side of it. */
const REACH = 120;

/** The longest keyword has this many words. */
const MAX_KEYWORD_WORDS = 3;

/**
 * It applies if the pattern matches over the fault or just before it, and `message` matches the fault's.
 * The pattern sees one line, with dots for the contents of strings and `x` for any letter beyond ASCII.
 * In the hint, `$1` is what the program has in the place of the first group.
 */
export type Habit = [pattern: RegExp, hint: string, message?: RegExp | undefined];

export interface Advice {
  /** The characters that open a string. */
  quotes: string;
  /** What a misspelt word may have been meant as. */
  keywords: string[];
  /** For syntax errors. The first that applies wins. */
  syntax: Habit[];
  /** For faults of a running program. */
  runtime?: Habit[];
  /** For unknown names that other languages have. A key lists names, with spaces between. */
  names?: Record<string, string>;
}

interface Line {
  text: string;
  /** What the patterns see. It is as long as `text`. */
  outline: string;
  /** Where the fault is. */
  at: number;
}

function lineAround(source: string, offset: number, quotes: string): Line {
  const before = source.slice(Math.max(offset - REACH, 0), offset).replace(/^[^]*\n/, '');
  const text = before + source.slice(offset, offset + REACH).replace(/\n[^]*/, '');
  const strings = new RegExp(String.raw`([${quotes}])((?:\\.|(?!\1).)*)(\1?)`, 'g');
  const outline = text
    .replace(
      strings,
      (_, open: string, content: string, close: string) => open + '.'.repeat(content.length) + close,
    )
    .replace(/(?![A-Za-z])[\p{L}\p{M}]/gu, (letter) => 'x'.repeat(letter.length));
  return { text, outline, at: before.length };
}

function touchesFault({ outline, at }: Line, start: number, length: number): boolean {
  return start <= at && outline.slice(start + length, at).trim() === '';
}

function habitHint(habits: Habit[], line: Line, faultMessage: string): string | undefined {
  for (const [pattern, hint, message] of habits) {
    if (message && !message.test(faultMessage)) continue;
    for (const match of line.outline.matchAll(new RegExp(pattern, `${pattern.flags}dg`))) {
      if (!touchesFault(line, match.index, match[0].length)) continue;
      return hint.replace(/\$(\d)/g, (_, group: string) => {
        const [start, end] = match.indices?.[Number(group)] ?? [0, 0];
        return line.text.slice(start, end).trim().toWellFormed();
      });
    }
  }
  return undefined;
}

/** The runs of words beside the fault, and a word that opens the line as `if (` or `while (` would. */
function suspectWords(line: Line, keywords: string[]): string[] {
  const wellSpelt = new RegExp(String.raw`\b(?:${keywords.join('|')})\b`, 'g');
  const outline = line.outline.replace(wellSpelt, (keyword) => '.'.repeat(keyword.length));
  const suspects = /^[\s}.]*([a-z]+)\s*\(.*\)\s*(?:\{|$)/i.exec(outline)?.slice(1) ?? [];
  for (let more = 0; more < MAX_KEYWORD_WORDS; more++) {
    const runs = new RegExp(String.raw`\b(?=([a-z]+\b(?:\s+[a-z]+\b){${more}}))`, 'gi');
    for (const { index, 1: run = '' } of outline.matchAll(runs)) {
      if (touchesFault(line, index, run.length)) suspects.push(run);
    }
  }
  return suspects;
}

/** What the first habit that applies at this place says. */
export function habitAt(habits: Habit[], quotes: string, source: string, offset: number): string | undefined {
  return habitHint(habits, lineAround(source, offset, quotes), '');
}

/** A fault's own hint stands, unless it only shows the values of a type error. */
export function hintFinder({
  quotes,
  keywords,
  syntax,
  runtime = [],
}: Advice): NonNullable<FrontEnd['hintAt']> {
  return ({ status, kind, message, hint }, source, offset) => {
    if (hint !== undefined && kind !== 'type') return hint;
    const line = lineAround(source, offset, quotes);
    if (status !== 'syntax_error') return habitHint(runtime, line, message);
    return (
      habitHint(syntax, line, message) ?? didYouMean(intendedWord(suspectWords(line, keywords), keywords))
    );
  };
}

/** What this language has in place of another's name. */
export function foreignNameHint({ names = {} }: Pick<Advice, 'names'>, name: string): string | undefined {
  return Object.entries(names).find(([listed]) => listed.split(' ').includes(name))?.[1];
}

/** For a name that the program has, but not here or not yet. */
export function scopeHint(name: string, { declared }: VisibleNames): string | undefined {
  if (declared === 'later')
    return `The declaration of '${name}' has not run yet: it must come before this use`;
  return (
    declared &&
    `'${name}' exists only inside the block or function that declares it: declare it outside, before that`
  );
}

/** For an unknown name. The program's own names come before the language's. */
export function nameHint(advice: Advice, name: string, names: VisibleNames): string | undefined {
  const visible = [...names.innermost, ...names.outer];
  return (
    scopeHint(name, names) ??
    didYouMean(intendedWord([name], visible)) ??
    foreignNameHint(advice, name) ??
    didYouMean(intendedWord([name], advice.keywords) ?? closestName(name, visible))
  );
}
