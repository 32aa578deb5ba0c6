import { test } from 'vitest';
import { expectText, useBrowser } from '../support/browser.js';

import { startService } from '../support/service.js';

const open = useBrowser();

test('/docs runs an example, with nothing loaded from elsewhere', async (context) => {
  const page = await open(context, `${(await startService()).url}/docs`);
  await page.getByRole('button', { name: '/v1/run' }).first().click();
  await page.getByRole('button', { name: 'Execute', exact: true }).click();
  await expectText(page, '.live-responses-table').toContain('"stdout": "42\\n"');
});
