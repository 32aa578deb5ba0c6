/** An output validator of the ICPC problem package format. */
import { ANSWER, awarded, crashed, hasExited, INPUT, type Protocol, ruled, testFiles } from './protocol.js';

export const ACCEPTED = 42;
const WRONG = 43;

const FOLDER = 'judged/feedback/';
const TEAM_MESSAGE = `${FOLDER}teammessage.txt`;
const JUDGE_MESSAGE = `${FOLDER}judgemessage.txt`;
const SCORE = `${FOLDER}score.txt`;
const MULTIPLIER = `${FOLDER}score_multiplier.txt`;

export const icpc: Protocol = {
  call: (test, output) => ({
    stdin: output,
    args: [INPUT, ANSWER, FOLDER],
    // The empty message is what makes the folder exist.
    files: [...testFiles(test), { name: JUDGE_MESSAGE, content: '' }],
    collects: [TEAM_MESSAGE, JUDGE_MESSAGE, SCORE, MULTIPLIER],
  }),

  ruling(outcome, { points, maxPoints = points }) {
    if (!hasExited(outcome)) return crashed(outcome);
    const { exitCode, stderr, collected = {} } = outcome;
    const messages = [collected[TEAM_MESSAGE], collected[JUDGE_MESSAGE]].map((text) => text?.trim());
    const message = messages.filter(Boolean).join('\n') || stderr;
    if (exitCode === WRONG) return ruled('wrong_answer', message);
    if (exitCode !== ACCEPTED)
      return ruled(
        'judge_error',
        `The checker must exit with 42 or 43, but exited with ${exitCode}\n${message}`,
      );
    // Some validators open every feedback file, and write only to those that they need.
    const [score, multiplier] = [collected[SCORE], collected[MULTIPLIER]];
    if (score && multiplier) return ruled('judge_error', 'The checker wrote both a score and a multiplier');
    if (score) return awarded('points', score, maxPoints, message);
    return multiplier ? awarded('share', multiplier, 1, message) : ruled('accepted', message);
  },
};
