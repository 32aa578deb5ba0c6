import { chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { need } from './processes.js';

/** Gives a function that opens pages in one real Chromium. Any script error, policy breach or outside request fails the test. */
export function useBrowser() {
  let browser;
  afterAll(() => browser?.close());

  return async (context, url, options = {}) => {
    const executablePath = need(context, 'chromium', 'chromium-browser', 'google-chrome');
    browser ??= await chromium.launch({
      executablePath,
      args: ['--disable-quic', '--disable-background-networking', '--disable-component-update'],
    });
    const profile = await browser.newContext({
      permissions: ['clipboard-read', 'clipboard-write'],
      ...options,
    });
    const faults = [];
    await profile.route(
      (target) => target.protocol.startsWith('http') && target.origin !== new URL(url).origin,
      (route) => faults.push(route.request().url()) && route.abort(),
    );
    const page = await profile.newPage();
    page.on('pageerror', (error) => faults.push(error.message));
    page.on(
      'console',
      (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()),
    );
    onTestFinished(async () => {
      await profile.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return page;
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
