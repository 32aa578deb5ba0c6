import Stack, { size } from './stack.mjs';
import old, { named } from './old.cjs';
import { readFileSync } from 'fs';
import { createRequire } from 'module';
import { fileURLToPath } from 'url';
console.log(new Stack(), size, old, named, (await import('./stack.mjs')).size, createRequire(import.meta.url)('./old.cjs'));
console.log(fileURLToPath(import.meta.url).endsWith('main.mjs'), readFileSync(fileURLToPath(import.meta.url).replace('main.mjs', 'old.cjs'), 'utf8'));
