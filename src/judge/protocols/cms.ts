/** A checker of the Contest Management System: a share from 0 to 1 on stdout, and a message on stderr. */
import {
  ANSWER,
  awarded,
  crashed,
  INPUT,
  OUTPUT,
  type Protocol,
  rejectingZero,
  testFiles,
} from './protocol.js';

export const cms: Protocol = {
  call: (test, output) => ({
    stdin: '',
    args: [INPUT, ANSWER, OUTPUT],
    files: [...testFiles(test), { name: OUTPUT, content: output }],
  }),

  ruling(outcome) {
    if (outcome.error) return crashed(outcome);
    const [share = ''] = outcome.stdout.trim().split('\n', 1);
    return rejectingZero(awarded('share', share, 1, outcome.stderr.replace(/^translate:/, '')));
  },
};
