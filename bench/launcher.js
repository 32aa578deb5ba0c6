// Starts and times the processes that peers.js asks for.
import { spawnSync } from 'node:child_process';

process.on('message', ({ command, args, options }) => {
  const startedAt = performance.now();
  const { stdout, stderr, status, error } = spawnSync(command, args, options);
  process.send({ ms: performance.now() - startedAt, stdout, stderr: error?.message ?? stderr, status });
});
