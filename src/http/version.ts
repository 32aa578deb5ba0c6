import { readOwnFile } from './own-files.js';

const manifest = JSON.parse(readOwnFile('package.json').toString()) as { version: string };

export const VERSION = manifest.version;
