import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { expectText, useBrowser } from '../support/browser.js';
import { paddockHere } from '../support/commands.js';
import { scratch } from '../support/service.js';

const open = useBrowser();

const HOSTILE = '"><img src=x onerror=alert(1)>';
const PRINTED = '</td></pre><script>alert(1)</script>';
const WRONG = `a: int = 1 + 2 * 3; b: int = a - 4; print('one'); print('${PRINTED}') // </code></details><i>`;

async function graded() {
  const folder = scratch({
    'problem/problem.yaml': 'name: </title><i>Lab',
    'problem/data/sample/<i>.in': '<b>in</b>',
    'problem/data/sample/<i>.ans': 'one\ntwo\n',
    'problem/data/secret/1.in': '',
    'problem/data/secret/1.ans': 'one\ntwo\n',
    'class/1.hds': WRONG,
    'class/2.hds': "print('one'); print('two')",
    'class/3.hds': WRONG.replace(/\ba\b/g, 'renamed'),
    'class/4.hds': 'oops',
    'sheet.csv': `Student,ID,SIS Login ID,Section,<i>Essay (7)\nPoints Possible,,,,50\n"${HOSTILE.replace('"', '""')}",1,,,\nÅsa,2,,,\nBo,3,,,\nCy,4,,,\nDi,5,,,\n`,
  });
  await paddockHere(['grade', 'problem', 'class', '--out', 'out', '--gradebook', 'sheet.csv'], {
    cwd: folder,
  });
  return pathToFileURL(`${folder}/out/report.html`).href;
}

test("the report sorts, filters and groups, and students' text stays text", async (context) => {
  const page = await open(context, await graded());
  const shown = () => expectText(page, '.student:not([hidden]) bdi');
  expect([await page.locator('img, i').count(), await page.locator('script').count()]).toEqual([0, 1]);
  await expectText(page, 'body > :first-child').toMatch(/"<i>Essay \(7\)" was filled as a guess.*--column/);
  await shown().toBe(`${HOSTILE}|Åsa|Bo|Cy|Di`);
  await expectText(page, '.score').toBe('0 / 50|50 / 50|0 / 50|0 / 50|–');

  await page.getByRole('button', { name: 'Grade' }).dblclick();
  await shown().toBe(`Åsa|${HOSTILE}|Bo|Cy|Di`);
  await page.getByLabel('Filter by name or id').fill('asa');
  await shown().toBe('Åsa');
  await page.locator('#failures summary').click();
  await page.getByRole('button', { name: 'Show in the list' }).click();
  await shown().toBe(`${HOSTILE}|Bo`);
  await page.getByLabel('Show', { exact: true }).selectOption('Handed in nothing');
  await shown().toBe('Di');

  await expectText(page, '#similar > p').toContain('a reason to look, not a finding');
  await expectText(page, '#similar summary bdi').toBe(`${HOSTILE}|Bo`);
  await expectText(page, '#similar mark').toMatch(/^a: int = 1.*\|renamed: int = 1/);
});

test('a feedback page shows the input, a diff and coloured source, all as text', async (context) => {
  const page = await open(context, await graded());
  await page.locator('.student summary').first().click();
  await page.getByRole('link', { name: 'Feedback page' }).first().click();

  await expectText(page, '.lead bdi').toBe(HOSTILE);
  expect(await page.locator('img, i, script').count()).toBe(0);
  await expectText(page, '.test pre').toBe('<b>in</b>');
  await expectText(page, '.diff td').toBe(`one|one|two|${PRINTED}`);
  await expectText(page, 'td.wanted, td.got').toBe(`two|${PRINTED}`);
  await expectText(page, '.source code').toBe(WRONG);
  const colourOf = (selector) =>
    page
      .locator(selector)
      .first()
      .evaluate((node) => getComputedStyle(node).color);
  expect(new Set(await Promise.all(['.source code', '.string', '.keyword'].map(colourOf))).size).toBe(3);
});
