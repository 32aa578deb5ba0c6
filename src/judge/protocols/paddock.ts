/** Our own protocol, which needs neither files nor exit codes. */
import { clip, lineEnd, lineNumberAt, normalizeText, withLineEnd } from '../../run/source-text.js';
import { crashed, type Protocol, ruled } from './protocol.js';

/** Counted, not delimited, so that no output can pass itself off as another section. */
function section(text: string): string {
  const lines = withLineEnd(normalizeText(text));
  return `${lineNumberAt(lines, lines.length) - 1}\n${lines}`;
}

export const paddock: Protocol = {
  call: ({ stdin, expected = '' }, output) => ({
    stdin: section(stdin) + section(expected) + section(output),
  }),

  /** The checker's first line is its verdict, and the rest is feedback. */
  ruling(outcome) {
    if (outcome.error) return crashed(outcome);
    const { stdout } = outcome;
    const end = lineEnd(stdout, 0);
    const verdict = stdout.slice(0, end).trim();
    if (verdict === 'accepted' || verdict === 'wrong_answer') return ruled(verdict, stdout.slice(end));
    return ruled(
      'judge_error',
      `The checker's first line must be accepted or wrong_answer, but is "${clip(verdict, 40)}"`,
    );
  },
};
