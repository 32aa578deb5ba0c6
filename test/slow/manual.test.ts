/** What the manual and the playground show, where it takes too long for test/docs and test/browser. */
import { expect, test } from 'vitest';
import { LANGUAGES } from '../../src/languages/registry.js';
import { expectExamplesToRun, expectText, useBrowser } from '../support/browser.js';
import {
  EXAMPLES,
  expectInTier,
  expectOverHttp,
  isCpp,
  isTeaching,
  PAGE_PROGRAMS,
  PAGES,
  read,
} from '../support/manual.js';
import { paddock } from '../support/processes.js';
import { scratch, useService } from '../support/service.js';

const service = useService();
const open = useBrowser();

test.each([...PAGE_PROGRAMS, ...EXAMPLES].filter(isCpp))('$place: C++ example %#', (program) =>
  expectOverHttp(service, program),
);

test.each(EXAMPLES.filter(isTeaching))('$place, interpreted', (program) =>
  expectInTier('interpreter', program),
);

test('every example is highlighted and runs in the playground', async (context) => {
  await expectExamplesToRun(await open(context, service.url), LANGUAGES);
});

test('/docs runs an example, with nothing loaded from elsewhere', async (context) => {
  const page = await open(context, `${service.url}/docs`);
  await page.getByRole('button', { name: '/v1/run' }).first().click();
  await page.getByRole('button', { name: 'Execute', exact: true }).click();
  await expectText(page, '.live-responses-table').toContain('"stdout": "42\\n"');
});

const commandsOf = (page) => read(page).match(/(?<=^paddock |^node dist\/cli\/main.js ).*/gm) ?? [];

test.each([...new Set(PAGES.flatMap(commandsOf))])('paddock %s', async (command) => {
  const args = command.replace('--out graded', `--out ${scratch()}`).split(' ');
  expect(await paddock(args)).toMatchObject({ code: 0, stderr: '' });
});
