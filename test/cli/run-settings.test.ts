import { expect, test } from 'vitest';
import { readRunSettings } from '../../src/cli/run-settings.js';
import { readEngineSettings } from '../../src/http/settings.js';

test.each([{}, { PADDOCK_CACHE_DIR: 'off' }, { PADDOCK_ENGINE: 'interpreter', PADDOCK_DEFAULT_STEPS: '5' }])(
  'paddock run reads %j as the service does',
  async (environment) => {
    const read = await readRunSettings(environment);
    const { engine, limitPolicy, offer } = readEngineSettings(environment);
    expect([read.engine, read.limitPolicy, read.offer]).toEqual([engine, limitPolicy, offer]);
  },
);
