/** The rest of the playground's tests are in test/slow. */
import { expect, test } from 'vitest';
import { expectText, run, useBrowser, write } from '../support/browser.js';
import { useSharedService } from '../support/shared-service.js';

const service = useSharedService();
const open = useBrowser();

test('output that looks like HTML stays text, under a strict policy', async (context) => {
  const page = await open(context, service.url);
  const html = '<img src=x onerror=alert(1)><b>bold</b>';
  await page.getByLabel('Input (stdin)').fill(html);
  await write(page, 'line: str = input(); print(line); int(line)');
  await run(page);
  await expectText(page, '#stdout').toBe(`${html}\n`);
  await expectText(page, '#stderr').toContain('<img src=x');
  expect(await page.locator('#results img, #results b').count()).toBe(0);
  expect((await service.http.get('/')).headers['content-security-policy']).toMatch(
    /^default-src 'none'; script-src 'self';(?!.*unsafe)/,
  );
});

test('the tests tab works by keyboard, and shows verdicts and the first mismatch', async (context) => {
  const page = await open(context, service.url);
  await write(page, 'print(int(input()) * 2)');
  for (const key of ['Escape', 'Tab', 'ArrowRight']) await page.keyboard.press(key);
  for (const [stdin, expected] of [
    ['2', '4'],
    ['3', '<7>'],
  ]) {
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await page.keyboard.type(stdin);
    await page.keyboard.press('Tab');
    await page.keyboard.type(expected);
  }
  await run(page);
  await expectText(page, '.verdict').toBe('accepted|wrong answer');
  await expectText(page, '.detail').toBe('|Line 1: The line differs\nexpected: "<7>"\n  actual: "6"');
  await expectText(page, '#judge-status').toContain('1 of 2 passed');
});
