import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { expectText, useBrowser } from '../support/browser.js';
import { paddock } from '../support/processes.js';
import { scratch, startService } from '../support/service.js';

const open = useBrowser();

test('/docs runs an example, with nothing loaded from elsewhere', async (context) => {
  const page = await open(context, `${(await startService()).url}/docs`);
  await page.getByRole('button', { name: '/v1/run' }).first().click();
  await page.getByRole('button', { name: 'Execute', exact: true }).click();
  await expectText(page, '.live-responses-table').toContain('"stdout": "42\\n"');
});

test("the report shows the class, and students' text stays text", async (context) => {
  const hostile = '<img src=x onerror=alert(1)>';
  const folder = scratch({
    'problem/<i>.in': '',
    'problem/<i>.out': 'right',
    [`class/${hostile}.hds`]: `print('${hostile.replaceAll(' ', '/')}') // </pre></details><script>alert(1)</script>`,
    'class/asha.hds': "print('right')",
    'class/ben.hds': 'oops',
  });
  await paddock(['grade', `${folder}/problem`, `${folder}/class`, '--out', folder]);
  const page = await open(context, pathToFileURL(`${folder}/report.html`).href);

  expect(await page.locator('img, script, i').count()).toBe(0);
  await expectText(page, 'summary bdi').toBe(`${hostile}|asha|ben`);
  await expectText(page, '.bars tr').toBe('11|02|<i>33% (1)');
  await expectText(page, '.work pre').toMatch(
    /expected: right\n {2}actual: <img\/src.*<script>alert\(1\).*Undefined variable 'oops'/s,
  );
});
