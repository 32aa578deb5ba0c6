import { spawnSync } from 'node:child_process';
import { testAgainstPeer } from '../support/peers.js';
import { need } from '../support/processes.js';

/** The system's own comes before a version manager's, which is slow to start. */
const SYSTEM_PYTHON = spawnSync('sh', ['-c', 'command -pv python3'], { encoding: 'utf8' }).stdout.trim();

testAgainstPeer('python', (context, { fileName }) => [
  SYSTEM_PYTHON || need(context, 'python3'),
  '-B',
  fileName,
]);
