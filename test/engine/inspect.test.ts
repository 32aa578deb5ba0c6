import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { afterEach, expect, test, vi } from 'vitest';
import { addInspectCommand } from '../../src/cli/inspect-command.js';
import { requireLanguage } from '../../src/languages/registry.js';
import { STAGES } from '../../src/run/language.js';
import { CASES } from '../support/cases.js';

const inspect = (language, source, stage): any => requireLanguage(language).inspect(source, stage);

afterEach(() => vi.restoreAllMocks());

test('every case shows every stage, or else its syntax error', () => {
  for (const { language, source, expected, file } of CASES) {
    if (expected.status === 'syntax_error') {
      expect(inspect(language, source, 'ir').stderr.split('\n')[0], file).toBe(expected.headline);
      continue;
    }
    for (const stage of STAGES)
      expect(inspect(language, source, stage), file).toEqual({ text: expect.any(String) });
    expect(inspect(language, source, 'ir').text, file).not.toContain('(operation');
  }
});

test('tokens are placed by code point, and shown even if they make no program', () => {
  expect(inspect('hades', "'😀\n😀' )\n\tx", 'tokens').text).toBe(
    "1:1     literal '😀\\n😀'\n2:4     symbol  )\n3:2     name    x\n3:3     end",
  );
});

test('a long chain is not too deep for the tree', () => {
  expect(inspect('calc', `1${'+1'.repeat(20_000)}`, 'tree').text.split('\n')).toHaveLength(40_002);
});

test("the engine's page shows what the command does", () => {
  const page = readFileSync(new URL('../../docs/engine.md', import.meta.url), 'utf8');
  const [source, ...listings] = [...page.matchAll(/^```text\n(.*?)^```/gms)].map(([, body]) => body);
  expect(listings).toHaveLength(STAGES.length);
  const trimmed = (text) => text.replace(/^ +/gm, '').trim();
  STAGES.forEach((stage, index) => {
    const shown = trimmed(inspect('hades', source, stage).text);
    for (const excerpt of listings[index].split('…')) expect(shown).toContain(trimmed(excerpt));
  });
});

test('the command reads a file, and shows the IR unless told otherwise', async () => {
  const file = new URL('../../bench/workloads/recursion/program.hds', import.meta.url).pathname;
  const output = async (...options) => {
    const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
    const paddock = new Command();
    addInspectCommand(paddock);
    await paddock.parseAsync(['inspect', file, ...options], { from: 'user' });
    return write.mock.lastCall[0];
  };
  expect(await output()).toMatch(/^function <program>#\d+\(\)\n/);
  expect(await output('--stage', 'tree')).toMatch(/^declare fib\n/);
});
