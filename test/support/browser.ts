import { chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { need } from './processes.js';

/** Some would use the network. The rest start renderers for the toolbar or in reserve, which doubles what a page costs. */
const UNWANTED_FEATURES =
  `OptimizationHints MediaRouter Translate HttpsUpgrades RenderDocument SpareRendererForSitePerProcess
  InitialWebUI PreloadTopChromeWebUI WebUIOmniboxPopup WebUIOmniboxAimPopup WebUIReloadButton`.split(/\s+/);

const CHROMIUM_ARGS = [
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-gpu',
  '--disable-software-rasterizer',
  `--disable-features=${UNWANTED_FEATURES.join()}`,
];

/** A page in a profile of its own, which notes script errors, policy breaches and requests to any but its `origin`. */
async function newTab(browser, options = {}) {
  const profile = await browser.newContext({
    permissions: ['clipboard-read', 'clipboard-write'],
    ...options,
  });
  const tab = { profile, page: await profile.newPage(), origin: '', faults: [] };
  await profile.route(
    (target) => target.protocol.startsWith('http') && target.origin !== tab.origin,
    (route) => tab.faults.push(route.request().url()) && route.abort(),
  );
  tab.page.on('pageerror', (error) => tab.faults.push(error.message));
  tab.page.on(
    'console',
    (message) => /Content Security Policy/.test(message.text()) && tab.faults.push(message.text()),
  );
  return tab;
}

/**
 * Gives a function that opens pages in one real Chromium. Any fault of a page fails the test. A new profile costs more
 * than most tests do, so a test's first page is in one that is cleared and used again, unless `options` are given.
 */
export function useBrowser() {
  let browser;
  let spareTab;
  afterAll(() => browser?.close());

  async function release(tab, isKept) {
    if (isKept) {
      await tab.page.unrouteAll();
      await tab.page.evaluate(() => localStorage.clear());
      spareTab = tab;
    } else await tab.profile.close();
    expect(tab.faults.splice(0)).toEqual([]);
  }

  return async (context, url, options?) => {
    const executablePath = need(context, 'chromium', 'chromium-browser', 'google-chrome');
    browser ??= await chromium.launch({ executablePath, args: CHROMIUM_ARGS });
    const tab = (!options && spareTab) || (await newTab(browser, options));
    if (tab === spareTab) spareTab = undefined;
    onTestFinished(() => release(tab, !options && !spareTab));
    tab.origin = new URL(url).origin;
    await tab.page.goto(url);
    return tab.page;
  };
}

export function expectText(page, selector) {
  return expect.poll(() =>
    page
      .locator(selector)
      .allTextContents()
      .then((texts) => texts.join('|')),
  );
}

/** In the playground. */
export async function expectExamplesToRun(page, languages) {
  for (const { id } of languages) {
    await page.getByLabel('Language').selectOption(id);
    for (const label of await page.locator('#example option:enabled').allTextContents()) {
      await page.getByLabel('Example').selectOption({ label });
      await page.getByRole('button', { name: 'Run' }).click();
      await expectText(page, '#run-status').toMatch(/^ok[\d,]+ steps · [\d.]+ ms$/);
      expect(await page.locator('.cm-content [class^=tok-]').count()).toBeGreaterThan(2);
    }
  }
}

export async function write(page, source, language?) {
  if (language) await page.getByLabel('Language').selectOption(language);
  await page.locator('.cm-content').click();
  await page.keyboard.press('Control+a');
  await page.keyboard.insertText(source);
}

export const run = (page) => page.keyboard.press('Control+Enter');
