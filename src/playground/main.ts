import type { PlaygroundConfig } from '../http/routes/playground-config.js';
import { find } from './dom.js';
import { Playground } from './playground.js';

try {
  const config = (await (await fetch('playground/config.json')).json()) as PlaygroundConfig;
  await new Playground(config).start();
} catch (error) {
  find('#run-status', HTMLElement).textContent =
    'The playground could not start. Reload the page to try again.';
  throw error;
}
