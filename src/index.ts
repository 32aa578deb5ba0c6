/** The package's exports: running programs in this process, and building the service. */
import type { FastifyInstance } from 'fastify';
import type { Environment } from './http/setting-values.js';
import type { App } from './http/types.js';
import { whyInvalid } from './judge/admission.js';
import { limitsOfLanguage } from './languages/registry.js';
import { isWellEncoded, type ProgramFile } from './run/files.js';
import { type Limits, LIMIT_NAMES, MAX_STDIN_BYTES, type StatedLimits, withDefaults } from './run/limits.js';
import type { EngineMode } from './run/program.js';
import type { RunResult } from './run/result.js';
import { Sandbox } from './sandbox/sandbox.js';

export type { EngineMode, Limits, ProgramFile, RunResult };
export type { ProgramError, Status, TraceEntry, Usage } from './run/result.js';
export { Cancelled, Overloaded, WorkerFailure } from './sandbox/errors.js';

export interface RunOptions {
  language: string;
  source: string;
  stdin?: string;
  limits?: Partial<Limits>;
  fileName?: string;
  files?: ProgramFile[];
  args?: string[];
  seed?: number;
  /** Aborting it stops the run, which then rejects with `Cancelled`. */
  signal?: AbortSignal;
}

export interface Runner {
  /** Resolves whatever the program does. Rejects if the options are wrong, or with one of the exported errors. */
  run(options: RunOptions): Promise<RunResult>;
  /** Stops the worker threads, which otherwise keep the process alive. */
  close(): Promise<void>;
}

function checkedLimits(stated: StatedLimits | undefined, language: string): Limits {
  const { defaultLimits, maxLimits } = limitsOfLanguage(language, { defaults: {}, max: {} });
  const limits = withDefaults(stated, defaultLimits);
  const wrong = LIMIT_NAMES.find(
    (name) => !Number.isInteger(limits[name]) || limits[name] < 1 || limits[name] > maxLimits[name],
  );
  if (wrong) throw new RangeError(`limits.${wrong}: must be a whole number from 1 to ${maxLimits[wrong]}`);
  return limits;
}

/** Starts a pool of worker threads: by default, one for each core. */
export function createRunner(options: { workers?: number; engine?: EngineMode } = {}): Runner {
  const { workers = 1 } = options;
  if (!Number.isInteger(workers) || workers < 1)
    throw new RangeError('workers: must be a whole number of 1 or more');
  const sandbox = new Sandbox(options);
  const ready = sandbox.ready();
  // Each run reports a failure to start; there may never be one.
  ready.catch(() => undefined);
  return {
    async run({ language, source, stdin = '', limits, fileName, files, args, seed, signal }) {
      const submission = { language, source, fileName, files };
      const objection = whyInvalid(submission, sandbox.offer);
      if (objection) throw new RangeError(objection);
      const garbled = files?.findIndex((file) => !isWellEncoded(file)) ?? -1;
      if (garbled >= 0) throw new RangeError(`files[${garbled}].content: is not base64`);
      if (args?.some((text) => text.includes('\0'))) throw new RangeError('args: must not hold a NUL');
      if (Buffer.byteLength(stdin) > MAX_STDIN_BYTES)
        throw new RangeError(`stdin: must be at most ${MAX_STDIN_BYTES} bytes`);
      if (seed !== undefined && !Number.isSafeInteger(seed))
        throw new RangeError('seed: must be a whole number');
      const request = { ...submission, stdin, args, seed, limits: checkedLimits(limits, language) };
      await ready;
      return sandbox.run(request, { signal });
    },
    close: () => sandbox.close(),
  };
}

/** The Fastify app, not yet listening. It takes the settings that `paddock serve` reads from the environment. */
export async function buildApp(environment: Environment = process.env): Promise<App> {
  // Loaded here, so that those who only run programs do not pay for a web server.
  const [service, settings] = await Promise.all([import('./http/app.js'), import('./http/settings.js')]);
  const app = await service.buildApp(settings.readSettings(environment));
  // Its owner can ask it for its description, as any app that has Fastify's Swagger plugin.
  let documentation: FastifyInstance | undefined;
  app.addHook('onReady', async () => void (documentation = await app.documentation()));
  return app.decorate('swagger', ((options: { yaml: boolean }) =>
    documentation?.swagger(options)) as App['swagger']);
}
