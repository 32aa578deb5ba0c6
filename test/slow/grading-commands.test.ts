/** The tests of `grade`, `judge` and `verify` again, with a process for each command, and one that needs Clang. */
import { describe, expect, test } from 'vitest';
import { gradeFolder, useProcesses } from '../support/commands.js';

useProcesses();

describe('classes', async () => void (await import('../cli/grade.test.js')));
describe('problems', async () => void (await import('../cli/problems.test.js')));

test("a teacher's driver calls the student's function, whatever the file is called", async () => {
  const problem = {
    '1.in': '4',
    '1.ans': '8',
    'include/python3/main.py': 'import sys, lab\nprint(lab.twice(int(input())))',
    'include/c/main.c': '#include <stdio.h>\nint twice(int);\nint main(void) { printf("%d", twice(4)); }',
  };
  const { results, feedback, file } = await gradeFolder(problem, {
    'ada.py': 'def twice(n): return 2 * n',
    'bo.c': 'int twice(int n) { long result = 2 * n; return result; }',
  });
  expect(results.map(({ score }) => score)).toEqual([1, 1]);
  for (const page of [feedback('bo'), file('report.html')]) expect(page).toContain('has 32 bits here');
});
