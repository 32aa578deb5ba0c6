import { constants } from 'node:os';
import type { FastifyRequest } from 'fastify';
import type { WebSocket } from 'ws';
import type { Language } from '../../run/language.js';
import type { CheckResult, RunResult } from '../../run/result.js';
import type { RunRequest } from '../../sandbox/protocol.js';
import type { TerminalSession } from '../../sandbox/terminal-session.js';
import { execution, languageOf, runOf, runtimeOf } from '../compat/piston/job.js';
import { compilerText, endingOf } from '../compat/piston/stages.js';
import { callerOf } from '../plugins/access.js';
import { problemOf } from '../plugins/errors.js';
import { parseJson, textOf } from '../plugins/json.js';
import { Problem, validate } from '../problem.js';
import type { Services } from '../services.js';
import { type Closing, CLOSINGS, type ServerMessage, type StageName } from './messages.js';
import type { Occupant } from './places.js';
import { TypedInput } from './typed-input.js';

/** A program has no handlers, so every other signal ends it. */
const HARMLESS_SIGNALS = /^SIG(CHLD|CONT|STOP|TSTP|TTIN|TTOU|URG|WINCH)$/;

/** A caller that has not answered our closing by then is cut off. */
const CLOSING_MS = 2000;

/** One WebSocket, and the one run that it carries. */
export class LiveRun implements Occupant {
  readonly caller: string;
  private readonly input = new TypedInput();
  private session: TerminalSession | undefined;
  /** Undefined until there is a job. */
  private stage: StageName | undefined;
  private hasResult = false;
  private isOver = false;
  private isPonging = false;
  /** For the job to arrive, and then for the whole run. */
  private deadline: NodeJS.Timeout | undefined;
  private idleTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly socket: WebSocket,
    private readonly request: FastifyRequest,
    private readonly services: Services,
  ) {
    this.caller = callerOf(request);
  }

  open(): void {
    const { socket, services } = this;
    socket.on('close', () => this.release());
    socket.on('ping', (data) => this.pong(data));
    socket.on('message', (data: Buffer) => void this.guarded(() => this.receive(data)));
    this.deadline = setTimeout(
      () => this.close('Initialization Timeout'),
      services.settings.clientTimeoutMs / 3,
    );
    void this.guarded(() => services.livePlaces.enter(this));
  }

  fail(message: string): void {
    void this.send({ type: 'error', message });
    this.close('Notified Error');
  }

  private async guarded(work: () => Promise<void> | void): Promise<void> {
    if (this.isOver) return;
    try {
      await work();
    } catch (error) {
      const { statusCode, message } = problemOf(error);
      if (statusCode === 500) this.request.log.error({ err: error }, 'live run failed');
      this.fail(message);
    }
  }

  /** As in Piston, a message of an unknown type is ignored. */
  private receive(bytes: Buffer): Promise<void> | void {
    const message = (parseJson(textOf(bytes)) ?? {}) as Record<string, unknown>;
    const { type, stream, data, signal } = message;
    if (type === 'init') return this.stage ? this.close('Already Initialized') : this.run(message);
    if (type !== 'data' && type !== 'eof' && type !== 'signal') return;
    if (!this.stage) return this.close('Not yet initialized');
    if (type === 'signal') return this.signal(this.stage, signal);
    if (type === 'eof') return this.input.end();
    if (stream !== 'stdin') return this.close('Can only write to stdin');
    if (typeof data !== 'string') throw new Problem(400, 'data: must be a string');
    this.input.add(data);
    this.idleTimer?.refresh();
  }

  private signal(stage: StageName, signal: unknown): void {
    if (typeof signal !== 'string' || !Object.hasOwn(constants.signals, signal))
      return this.close('Invalid signal');
    if (HARMLESS_SIGNALS.test(signal) || this.hasResult) return;
    void this.send({ type: 'exit', stage, code: null, signal });
    this.close('Job Completed');
  }

  private async run(message: unknown): Promise<void> {
    const { sandbox, settings } = this.services;
    const checked = validate(execution, message, 'message');
    if ('error' in checked) throw checked.error;
    const job = checked.value;
    const language = languageOf(job, settings.offer);
    const run = runOf(job, language, settings);
    this.watchTime();
    void this.send({ type: 'runtime', language: runtimeOf(language).language, version: language.version });
    this.enter(language.isCompiled ? 'compile' : 'run');

    const session = await sandbox.openLive({
      language: language.id,
      limits: run.limits,
      read: () => this.input.read(),
      write: (text) => this.write('stdout', text),
      writeError: (text) => this.write('stderr', text),
      onCompiled: (result) => this.compiled(result, language, run),
    });
    if (this.isOver) return session.close();
    this.session = session;
    const entry = await session.execute({ kind: 'program', ...run });
    if (!entry) return;
    const { status, stderr, exitCode, warnings, usage } = entry;
    sandbox.emit('run', language.id, status, usage.timeMs);
    await this.finish({ status, stdout: '', stderr, exitCode, error: entry.error, warnings, usage });
  }

  /** A failure is told by the run's result, which follows at once. */
  private compiled(result: CheckResult, language: Language, run: RunRequest): void {
    if (result.status !== 'ok') return;
    void this.write('stderr', compilerText(result, language, run));
    void this.send({ type: 'exit', stage: 'compile', code: 0, signal: null });
    this.enter('run');
  }

  private async finish(result: RunResult): Promise<void> {
    this.hasResult = true;
    const { code, signal } = endingOf(result);
    void this.write('stderr', result.stderr);
    await this.send({
      type: 'exit',
      stage: this.stage ?? 'run',
      code,
      signal,
      result: { ...result, stderr: '' },
    });
    this.close('Job Completed');
  }

  private enter(stage: StageName): void {
    this.stage = stage;
    void this.send({ type: 'stage', stage });
  }

  private watchTime(): void {
    const { idleMs, maxMs } = this.services.settings.live;
    clearTimeout(this.deadline);
    this.deadline = setTimeout(() => this.fail(`A live run may last ${maxMs} ms`), maxMs);
    // A program that is compiling or computing is not idle, and has limits of its own.
    this.idleTimer = setInterval(() => {
      if (this.hasResult || this.session?.isWaiting)
        this.fail(`The run was idle for ${idleMs} ms, with no input or output`);
    }, idleMs);
  }

  private async write(stream: 'stdout' | 'stderr', data: string): Promise<void> {
    if (data !== '') await this.send({ type: 'data', stream, data });
  }

  /** Resolves once the message has left our memory. */
  private async send(message: ServerMessage): Promise<void> {
    if (this.isOver) return;
    await new Promise((resolve) => this.socket.send(JSON.stringify(message), resolve));
    this.idleTimer?.refresh();
  }

  /** One at a time, or a caller that pings and never reads would fill our memory. */
  private pong(data: Buffer): void {
    if (this.isPonging) return;
    this.isPonging = true;
    this.socket.pong(data, false, () => (this.isPonging = false));
  }

  private close(closing: Closing): void {
    if (this.isOver) return;
    this.release();
    this.socket.close(CLOSINGS[closing], closing);
    // After a result, the system still sends what it holds of the output.
    if (!this.hasResult) setTimeout(() => this.socket.terminate(), CLOSING_MS).unref();
  }

  private release(): void {
    if (this.isOver) return;
    this.isOver = true;
    clearTimeout(this.deadline);
    clearInterval(this.idleTimer);
    this.idleTimer = undefined;
    this.services.livePlaces.leave(this);
    void this.session?.close();
    this.request.log.info({ route: this.request.routeOptions.url, ip: this.request.ip }, 'live run ended');
  }
}
