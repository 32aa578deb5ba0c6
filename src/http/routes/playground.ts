import { randomUUID } from 'node:crypto';
import { readOwnFile } from '../own-files.js';
import type { Services } from '../services.js';
import type { App } from '../types.js';
import type { PlaygroundConfig } from './playground-config.js';
import { listLanguages } from './runs.js';

/** The nonce is for the one style sheet that the editor adds. */
function policy(nonce: string): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${nonce}'`,
    "img-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

const ASSETS = { 'main.js': 'text/javascript', 'style.css': 'text/css', 'icon.svg': 'image/svg+xml' };

function built(file: string): Buffer {
  return readOwnFile(`dist/playground/${file}`);
}

export function playgroundRoutes(app: App, { settings }: Services): void {
  const options = { config: { isPublic: true }, schema: { hide: true } };
  const page = built('index.html').toString();
  app.get('/', options, (_, reply) => {
    const nonce = randomUUID();
    const headers = {
      'content-security-policy': policy(nonce),
      'referrer-policy': 'no-referrer',
      'cache-control': 'no-store',
    };
    return reply.type('text/html; charset=utf-8').headers(headers).send(page.replace('{{nonce}}', nonce));
  });
  for (const [file, type] of Object.entries(ASSETS)) {
    const content = built(file);
    app.get(`/playground/${file}`, options, (_, reply) => reply.type(`${type}; charset=utf-8`).send(content));
  }
  const config: PlaygroundConfig = { ...listLanguages(settings), needsKey: settings.apiKeys.length > 0 };
  app.get('/playground/config.json', options, () => config);
}
