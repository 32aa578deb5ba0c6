import { expect, test } from 'vitest';
import { expectText, run, useBrowser, write } from '../support/browser.js';
import { execute, need } from '../support/processes.js';
import { useKeyedService, useSharedService } from '../support/shared-service.js';

const service = useSharedService();
const keyed = useKeyedService();
const open = useBrowser();

async function copied(page, button) {
  await page.getByRole('button', { name: button }).click();
  await expectText(page, '#notice').toContain('copied');
  return page.evaluate(() => navigator.clipboard.readText());
}

test('the first language on offer is shown, where the usual one is not', async (context) => {
  const page = await open(context, service.url);
  const json = {
    languages: [{ id: 'calc', name: 'Calc', example: '6 * 7', compiled: false }],
    needsKey: false,
  };
  await page.route('**/config.json', (route) => route.fulfill({ json }));
  await page.reload();
  await expectText(page, '.cm-content').toBe('6 * 7');
  await run(page);
  await expectText(page, '#stdout').toBe('42.0\n');
});

test('errors are underlined at their position, when run and while typing', async (context) => {
  const page = await open(context, service.url);
  await write(page, "print(1);\nprint('😀😀', missing)");
  await run(page);
  await expectText(page, '.cm-lintRange-error').toBe('missing');
  expect(await page.locator('.cm-line').count()).toBe(2);
  await write(page, 'print(1 @ 2)');
  await expectText(page, '.cm-lintRange-error').toBe('@');
});

test('a mistake is marked as it is typed, with its hint, until it is mended', async (context) => {
  const page = await open(context, service.url);
  await write(page, 'kem bhai\nbhai bolo 1\naavjo bhai', 'kemlang');
  await expectText(page, '.cm-lintRange-error').toBe('bolo');
  await page.locator('.cm-lintRange-error').hover();
  await expectText(page, '.cm-diagnosticText').toContain("Did you mean 'bhai bol'?");
  await write(page, 'kem bhai\nbhai bol 1\naavjo bhai', 'kemlang');
  await expect.poll(() => page.locator('.cm-lintRange-error').count()).toBe(0);
});

test('a warning is marked as it is typed, and shown after a run', async (context) => {
  const page = await open(context, service.url);
  await write(page, '(+ 1 2)\nforgotten', 'kimi');
  await expectText(page, '.cm-lintRange-warning').toBe('forgotten');
  await page.keyboard.press('Control+Enter');
  await expectText(page, '#warnings').toMatch(/^Warning \(line 2\): .*ignored.*\nHint: .*\(do \.\.\.\)\n$/);
  await expectText(page, '#stdout, #stderr').toBe('3\n|');
  await page.getByLabel('Language').selectOption('calc');
  await expectText(page, '#warnings').toBe('');
});

test('a compiled language is not checked as it is typed, and only its own warnings are marked', async (context) => {
  // A profile of its own, since the clock cannot be put back.
  const page = await open(context, service.url, {});
  const checked = [];
  page.on(
    'request',
    (request) => request.url().endsWith('/v1/check') && checked.push(request.postDataJSON().language),
  );
  await page.clock.install();
  await write(page, 'int main() {\nint spare;\n}', 'c');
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

  await write(page, '1 +', 'calc');
  await page.clock.runFor(5000);
  await expect.poll(() => checked).toEqual(['calc']);
});

test('a link carries the program in its fragment, and a damaged one says so', async (context) => {
  const page = await open(context, service.url);
  await page.getByLabel('Language').selectOption('kimi');
  await write(page, '(list "あ" (read-int))');
  await page.getByLabel('Input (stdin)').fill('5');
  const link = await copied(page, 'Copy link');
  expect(link).toMatch(/\/#v1=[\w-]+$/);

  const other = await open(context, link);
  await expectText(other, '.cm-content').toBe('(list "あ" (read-int))');
  await run(other);
  await expectText(other, '#stdout').toBe('(list "あ" 5)\n');
  await other.goto(link.slice(0, -12));
  await other.reload();
  await expectText(other, '#notice').toContain('damaged');
});

test('work survives a reload, a run of an example in the console and another language', async (context) => {
  const page = await open(context, service.url);
  await write(page, 'mine');
  await page.getByLabel('Example').selectOption({ label: 'Primes' });
  await page.getByRole('tab', { name: 'Console' }).click();
  await run(page);
  await page.keyboard.type('20\n');
  await expectText(page, '#console-status').toBe('ok');
  await page.getByLabel('Language').selectOption('calc');
  await page.reload();
  await expectText(page, '.cm-content').toBe('mine');
});

test('a key is not asked for where none is needed', async (context) => {
  const page = await open(context, service.url);
  await expectText(page, '#run-status').toContain('Run the program');
  expect(await page.locator('#key').isVisible()).toBe(false);
});

test('a key is asked for where one is needed, and the curl command works without holding it', async (context) => {
  need(context, 'curl');
  const page = await open(context, keyed.url);
  await write(page, "print('it\\'s $HOME `x`')");
  await run(page);
  await expectText(page, '#run-status').toContain('wants a valid key');
  await page.getByLabel('Key').fill('se/same');
  await run(page);
  await expectText(page, '#stdout').toBe("it's $HOME `x`\n");

  const command = await copied(page, 'Copy as curl');
  expect(command).not.toContain('se/same');
  const { stdout } = await execute('sh', ['-c', command], { env: { PADDOCK_API_KEY: 'se/same' } });
  expect(JSON.parse(stdout).stdout).toBe("it's $HOME `x`\n");
});

test('it fits a phone, and follows the colour scheme', async (context) => {
  const page = await open(context, service.url, {
    viewport: { width: 360, height: 740 },
    isMobile: true,
    hasTouch: true,
  });
  await page.getByRole('button', { name: 'Run' }).tap();
  await expectText(page, '#stdout').toContain('fib(20) = 6765');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);

  const brightness = () =>
    page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)[0]));
  expect(await brightness()).toBeGreaterThan(200);
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await brightness()).toBeLessThan(50);
});

const GUESSING_GAME = `import random
secret = random.randint(1, 100)
while (guess := int(input("Guess? "))) != secret:
    print("<higher>" if guess < secret else "<lower>")
print("Right!")`;

test('the console asks for a key, and frees its place when it is stopped', async (context) => {
  const page = await open(context, keyed.url);
  await page.getByRole('tab', { name: 'Console' }).click();
  await write(page, "print('?'); input()");
  await run(page);
  await expectText(page, '#console-status').toContain('wants a valid key');
  await page.getByLabel('Key').fill('se/same');
  await run(page);
  await expectText(page, '#transcript').toBe('?\n');
  await page.getByRole('button', { name: 'Stop' }).click();
  await expectText(page, '#console-status').toBe('stopped');
  const metrics = async () => (await keyed.http.get('/metrics').auth('se/same', { type: 'bearer' })).text;
  await expect.poll(metrics).toContain('paddock_live_runs 0');
});

test('a guessing game is played in the console, and another has its input ended', async (context) => {
  const page = await open(context, service.url);
  await page.getByRole('tab', { name: 'Console' }).click();
  await write(page, GUESSING_GAME, 'python');
  await run(page);

  const transcript = () => page.locator('#transcript').textContent();
  await expect.poll(transcript, { timeout: 60_000 }).toBe('Guess? ');
  for (let [low, high] = [1, 100]; !(await transcript()).endsWith('Right!\n');) {
    const guess = Math.floor((low + high) / 2);
    await page.keyboard.type(`${guess}\n`);
    await expectText(page, '#transcript').toMatch(
      new RegExp(`Guess\\? ${guess}\n(<\\w+>\nGuess\\? |Right!\n)$`),
    );
    if ((await transcript()).endsWith('<higher>\nGuess? ')) low = guess + 1;
    else high = guess - 1;
  }
  await expectText(page, '#console-status').toBe('ok');

  await run(page);
  await expectText(page, '#transcript').toBe('Guess? ');
  await page.keyboard.press('Control+d');
  await expectText(page, '#transcript .stderr').toContain('EOFError');
});
