import { buildApp } from '../http/app.js';
import { readSettings, type Settings } from '../http/settings.js';
import { stopRequested } from './terminal.js';

function listeningFault(error: NodeJS.ErrnoException, { host, port }: Settings): Error {
  if (error.code === 'EADDRINUSE')
    return new Error(`port ${port} is already in use on ${host}; set PORT to another`);
  if (error.code === 'EACCES')
    return new Error(`this user may not listen on port ${port}; set PORT to another`);
  return new Error(`cannot listen on HOST ${host} (${error.code ?? error.message})`);
}

export async function serve(): Promise<void> {
  const settings = readSettings();
  const stopping = stopRequested();
  const app = await buildApp(settings);
  try {
    await app.listen({ host: settings.host, port: settings.port }).catch((error: NodeJS.ErrnoException) => {
      throw listeningFault(error, settings);
    });
    await stopping;
    app.log.info('shutting down');
  } finally {
    await app.close();
  }
}
