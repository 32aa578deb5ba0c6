/** Finds the packages that hold the guests' binaries. None of their JavaScript is ever loaded. */
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { LANGUAGES, type Offer } from '../languages/registry.js';

/** Node's own resolution would obey a package's `exports`, which hide its binaries. */
const SEARCHED = createRequire(import.meta.url).resolve.paths('package') ?? [];

/** `spec` is `name@version`. Another version will not do: steps are counted in that binary's code. */
export function findPackage(spec: string): string | undefined {
  const at = spec.lastIndexOf('@');
  const [name, version] = [spec.slice(0, at), spec.slice(at + 1)];
  return SEARCHED.map((modules) => join(modules, name)).find((folder) => {
    const manifest = join(folder, 'package.json');
    if (!existsSync(manifest)) return false;
    return (JSON.parse(readFileSync(manifest, 'utf8')) as { version?: string }).version === version;
  });
}

/** Every language that can run here. */
export function installedOffer(): Offer {
  const uninstalled = LANGUAGES.filter(({ needsPackage }) => needsPackage && !findPackage(needsPackage));
  return {
    offered: LANGUAGES.filter((language) => !uninstalled.includes(language)).map(({ id }) => id),
    uninstalled: uninstalled.map(({ id }) => id),
  };
}
