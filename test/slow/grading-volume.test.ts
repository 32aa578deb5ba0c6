import { expect, test } from 'vitest';
import { checkClasses, PLATFORMS } from '../grading/generated-classes.js';
import { roll } from '../grading/support.js';
import { tarGz } from '../support/files.js';

test.each(Object.entries(PLATFORMS))('generated classes: %s', (_, platform) => checkClasses(platform, 80));

test("a tar is under the cap on one student's archives", async () => {
  expect(await roll({ 'a.tgz': await tarGz({ big: Buffer.alloc(65 * 2 ** 20) }), 'b.hds': 'B' })).toEqual([
    "a | a | a.tgz: a student's archives may be at most 64 MiB",
    'b | b | B',
  ]);
});
