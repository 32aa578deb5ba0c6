// Writes openapi.yaml from the routes' schemas.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildApp } from '../dist/index.js';

const folder = mkdtempSync(join(tmpdir(), 'paddock-'));
const app = await buildApp({ PADDOCK_DATA_DIR: folder, PADDOCK_WORKERS: '1', LOG_LEVEL: 'warn' });
writeFileSync('openapi.yaml', (await app.inject('/openapi.yaml')).body);
await app.close();
rmSync(folder, { recursive: true });
