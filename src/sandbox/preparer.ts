/** The entry of a thread that puts on the shelf what one language needs, and ends. */
import { parentPort, workerData } from 'node:worker_threads';
import { requireLanguage } from '../languages/registry.js';
import type { PreparerSetup } from './preparations.js';
import { unattendedHost } from './thread-host.js';

const { language, link } = workerData as PreparerSetup;
requireLanguage(language).prepare?.(unattendedHost(link));
parentPort?.postMessage('ready');
