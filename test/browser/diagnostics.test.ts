import { expect, test } from 'vitest';
import { expectText, useBrowser } from '../support/browser.js';
import { useService } from '../support/service.js';

const service = useService();
const open = useBrowser();

async function write(page, language, source) {
  await page.getByLabel('Language').selectOption(language);
  await page.locator('.cm-content').click();
  await page.keyboard.press('Control+a');
  await page.keyboard.insertText(source);
}

test('a mistake is marked as it is typed, with its hint, until it is mended', async (context) => {
  const page = await open(context, service.url);
  await write(page, 'kemlang', 'kem bhai\nbhai bolo 1\naavjo bhai');
  await expectText(page, '.cm-lintRange-error').toBe('bolo');
  await page.locator('.cm-lintRange-error').hover();
  await expectText(page, '.cm-diagnosticText').toContain("Did you mean 'bhai bol'?");
  await write(page, 'kemlang', 'kem bhai\nbhai bol 1\naavjo bhai');
  await expect.poll(() => page.locator('.cm-lintRange-error').count()).toBe(0);
});

test('a warning is marked as it is typed, and shown after a run', async (context) => {
  const page = await open(context, service.url);
  await write(page, 'kimi', '(+ 1 2)\nforgotten');
  await expectText(page, '.cm-lintRange-warning').toBe('forgotten');
  await page.keyboard.press('Control+Enter');
  await expectText(page, '#warnings').toMatch(/^Warning \(line 2\): .*ignored.*\nHint: .*\(do \.\.\.\)\n$/);
  await expectText(page, '#stdout, #stderr').toBe('3\n|');
  await page.getByLabel('Language').selectOption('calc');
  await expectText(page, '#warnings').toBe('');
});

test('a compiled language is not checked as it is typed, and only its own warnings are marked', async (context) => {
  const page = await open(context, service.url);
  const checked = [];
  page.on(
    'request',
    (request) => request.url().endsWith('/v1/check') && checked.push(request.postDataJSON().language),
  );
  await page.clock.install();
  await write(page, 'c', 'int main() {\nint spare;\n}');
  await page.clock.runFor(5000);

  // The page cannot send a second file, so the answer is made here.
  const warnings = [
    { message: 'unused <b>variable</b>', line: 2, column: 5 },
    { message: 'elsewhere', file: 'list.h', line: 1, column: 1 },
  ];
  const json = {
    status: 'ok',
    stdout: '',
    stderr: '',
    error: null,
    warnings,
    usage: { steps: 1, timeMs: 1 },
  };
  await page.route('**/v1/run', (route) => route.fulfill({ json }));
  await page.keyboard.press('Control+Enter');
  await expectText(page, '#warnings').toBe(
    'Warning (line 2): unused <b>variable</b>\nWarning (list.h, line 1): elsewhere\n',
  );
  await expectText(page, '.cm-lintRange-warning').toBe('spare');

  await write(page, 'calc', '1 +');
  await page.clock.runFor(5000);
  await expect.poll(() => checked).toEqual(['calc']);
});
