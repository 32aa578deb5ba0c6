import { expect, test } from 'vitest';
import { LANGUAGES } from '../../src/languages/registry.js';
import { expectText, useBrowser } from '../support/browser.js';
import { execute, need } from '../support/processes.js';
import { startService, useService } from '../support/service.js';

const service = useService();
const open = useBrowser();

async function write(page, source) {
  await page.locator('.cm-content').click();
  await page.keyboard.press('Control+a');
  await page.keyboard.insertText(source);
}

const run = (page) => page.keyboard.press('Control+Enter');

async function copied(page, button) {
  await page.getByRole('button', { name: button }).click();
  await expectText(page, '#notice').toContain('copied');
  return page.evaluate(() => navigator.clipboard.readText());
}

test('every example of every language is highlighted and runs', async (context) => {
  const page = await open(context, service.url);
  for (const language of LANGUAGES.map(({ id }) => id)) {
    await page.getByLabel('Language').selectOption(language);
    for (const label of await page.locator('#example option:enabled').allTextContents()) {
      await page.getByLabel('Example').selectOption({ label });
      await page.getByRole('button', { name: 'Run' }).click();
      await expectText(page, '#run-status').toMatch(/^ok[\d,]+ steps · [\d.]+ ms$/);
      expect(await page.locator('.cm-content [class^=tok-]').count()).toBeGreaterThan(2);
    }
  }
});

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

test('errors are underlined at their position, when run and while typing', async (context) => {
  const page = await open(context, service.url);
  await write(page, "print(1);\nprint('😀😀', missing)");
  await run(page);
  await expectText(page, '.cm-lintRange-error').toBe('missing');
  expect(await page.locator('.cm-line').count()).toBe(2);
  await write(page, 'print(1 @ 2)');
  await expectText(page, '.cm-lintRange-error').toBe('@');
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
  await expectText(await open(context, link.slice(0, -12)), '#notice').toContain('damaged');
});

test('work survives a reload, a look at an example and another language', async (context) => {
  const page = await open(context, service.url);
  await write(page, 'mine');
  await page.getByLabel('Example').selectOption({ label: 'Primes' });
  await page.getByLabel('Language').selectOption('calc');
  await page.reload();
  await expectText(page, '.cm-content').toBe('mine');
});

test('a key is asked for only when needed, and the curl command works without holding it', async (context) => {
  need(context, 'curl');
  const keyless = await open(context, service.url);
  await expectText(keyless, '#run-status').toContain('Run the program');
  expect(await keyless.locator('#key').isVisible()).toBe(false);

  const page = await open(context, (await startService({ PADDOCK_API_KEYS: 'sesame' })).url);
  await write(page, "print('it\\'s $HOME `x`')");
  await run(page);
  await expectText(page, '#run-status').toContain('wants a valid key');
  await page.getByLabel('Key').fill('sesame');
  await run(page);
  await expectText(page, '#stdout').toBe("it's $HOME `x`\n");

  const command = await copied(page, 'Copy as curl');
  expect(command).not.toContain('sesame');
  const { stdout } = await execute('sh', ['-c', command], { env: { PADDOCK_API_KEY: 'sesame' } });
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

test('a guessing game is played in the console, with a key, and another is stopped', async (context) => {
  const keyed = await startService({ PADDOCK_API_KEYS: 'se/same' });
  const page = await open(context, keyed.url);
  await page.getByLabel('Language').selectOption('python');
  await page.getByRole('tab', { name: 'Console' }).click();
  await write(page, GUESSING_GAME);
  await run(page);
  await expectText(page, '#console-status').toContain('wants a valid key');
  await page.getByLabel('Key').fill('se/same');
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

  await run(page);
  await expectText(page, '#transcript').toBe('Guess? ');
  await page.getByRole('button', { name: 'Stop' }).click();
  await expectText(page, '#console-status').toBe('stopped');
  const metrics = async () => (await keyed.http.get('/metrics').auth('se/same', { type: 'bearer' })).text;
  await expect.poll(metrics).toContain('paddock_live_runs 0');
}, 120_000);
