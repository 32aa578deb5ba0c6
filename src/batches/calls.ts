/** Calling the methods of an object that lives in another thread. */
import { parentPort, Worker } from 'node:worker_threads';

type Request = [id: number, method: string, args: unknown[]];

/** An error's own fields travel beside it, because cloning drops them. */
type Reply = { id: number; value: unknown } | { id: number; error: Error; fields: object };

type Arguments<Method> = Method extends (...args: infer Args) => unknown ? Args : never;
type Answer<Method> = Method extends (...args: never[]) => infer Value ? Awaited<Value> : never;

export type Call<Api> = <Name extends keyof Api & string>(
  method: Name,
  ...args: Arguments<Api[Name]>
) => Promise<Answer<Api[Name]>>;

const moved = new WeakMap<object, ArrayBuffer[]>();

/** Marks an argument or an answer whose buffers are to be handed over, not copied. They are empty afterwards. */
export function moving<Value extends object>(value: Value, buffers: ArrayBuffer[]): Value {
  moved.set(value, buffers);
  return value;
}

function buffersOf(value: unknown): ArrayBuffer[] {
  return moved.get(value as object) ?? [];
}

/** For the thread's entry. A call goes to the first of the objects that has the method. */
export function answerCalls(...objects: object[]): void {
  const answer = async ([id, method, args]: Request): Promise<void> => {
    try {
      const target = objects.find((each) => method in each) as Record<
        string,
        (...args: unknown[]) => unknown
      >;
      const value = await target[method]?.(...args);
      parentPort?.postMessage({ id, value } satisfies Reply, buffersOf(value));
    } catch (thrown) {
      const error = thrown as Error;
      const fields = Object.fromEntries(Object.entries(error).filter(([, value]) => Object(value) !== value));
      parentPort?.postMessage({ id, error: new Error(error.message), fields } satisfies Reply);
    }
  };
  parentPort?.on('message', (request: Request) => void answer(request));
}

/** The thread starts at the first call, and again at the first call after it has died or been stopped. */
export class CalledThread<Api> {
  private worker: Worker | undefined;
  private readonly pending = new Map<number, { resolve(value: never): void; reject(error: Error): void }>();
  private nextId = 0;

  /** `entry` is within dist: threads cannot load TypeScript, whether this runs from src or from dist. */
  constructor(
    private readonly entry: string,
    private readonly workerData: unknown,
  ) {}

  get isIdle(): boolean {
    return this.pending.size === 0;
  }

  readonly call: Call<Api> = (method, ...args) =>
    new Promise((resolve, reject) => {
      const id = this.nextId++;
      this.worker ??= this.spawn();
      this.worker.postMessage([id, method, args] satisfies Request, args.flatMap(buffersOf));
      this.pending.set(id, { resolve, reject });
    });

  async stop(): Promise<void> {
    const { worker } = this;
    this.end(new Error('its thread was stopped'));
    await worker?.terminate();
  }

  private spawn(): Worker {
    const url = new URL(`../../dist/${this.entry}`, import.meta.url);
    const worker = new Worker(url, { workerData: this.workerData, execArgv: [] });
    worker.on('message', (reply: Reply) => {
      const call = this.pending.get(reply.id);
      this.pending.delete(reply.id);
      if ('error' in reply) call?.reject(Object.assign(reply.error, reply.fields));
      else call?.resolve(reply.value as never);
    });
    worker.on('error', (error) => worker === this.worker && this.end(error));
    worker.on('exit', () => worker === this.worker && this.end(new Error('its thread died')));
    return worker;
  }

  private end(cause: Error): void {
    this.worker = undefined;
    for (const call of this.pending.values()) call.reject(cause);
    this.pending.clear();
  }
}
