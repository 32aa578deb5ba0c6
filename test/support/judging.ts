import { withDefaults } from '../../src/run/limits.js';
import { AMPLE_TIME } from './engine.js';

export function rubric(tests, overrides = {}): any {
  return {
    tests: tests.map((test, index) => ({
      name: `test ${index + 1}`,
      stdin: '',
      points: 1,
      hidden: false,
      ...test,
    })),
    compare: { mode: 'lines' },
    limits: withDefaults(AMPLE_TIME),
    stopOnFailure: false,
    totalTimeMs: 600_000,
    keptStdoutBytes: 1024,
    ...overrides,
  };
}

/** `count` submissions that each print their own number. Against `numberTest`, only the first is right. */
export function numbered(count, prefix = '') {
  return Array.from({ length: count }, (_, index) => ({
    id: `s${index}`,
    language: 'hades',
    source: `${prefix} print(${index})`,
  }));
}

export const numberTest = { expected: '0' };

/** Hades statements that run until a limit, and for a good while. */
export const ENDLESS = 'while (TRUE) { }';
export const SLOW = 'for (i: int = 0; i < 20000000; i++) { }';

/** The compiler options that Judge0's IDE sends. */
export const IDE_OPTIONS =
  '-O3 --std=c++17 -Wall -Wextra -Wold-style-cast -Wuseless-cast -Wnull-dereference -Werror -Wfatal-errors -pedantic -pedantic-errors';
