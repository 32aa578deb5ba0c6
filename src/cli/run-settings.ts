import type { EngineSettings } from '../http/settings.js';
import { installedOffer } from '../sandbox/packages.js';

type RunSettings = Pick<EngineSettings, 'engine' | 'limitPolicy' | 'offer'>;

/** Loading the reader of settings takes a tenth of a short run, so it is loaded only if there are some. */
export async function readRunSettings(environment = process.env): Promise<RunSettings> {
  const hasSettings = Object.keys(environment).some((name) => /^PADDOCK_(?!CACHE_DIR$)/.test(name));
  if (hasSettings) return (await import('../http/settings.js')).readEngineSettings(environment);
  return { engine: 'auto', limitPolicy: { defaults: {}, max: {} }, offer: installedOffer() };
}
