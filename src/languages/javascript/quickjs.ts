/** Values in and out of QuickJS. A handle is the address of a value in the guest's memory. */
import { textOf } from '../../run/pack.js';
import type { Process } from '../../wasm/process.js';

export type Handle = number;

/** What crosses the boundary. `{ handle }` is a value of the guest's own, which stays there. */
export type Crossing = undefined | number | string | Uint8Array | { handle: Handle };

const MAX_NAME_BYTES = 4096;

export class QuickJs {
  constructor(readonly process: Process) {}

  call(name: string, ...args: number[]): number {
    return this.process.guest.call(name, ...args);
  }

  /** A copy in the guest's memory, with a zero at its end. Whoever gets it frees it. */
  place(bytes: Uint8Array): number {
    const { memory, steps } = this.process;
    steps.chargeBytes(bytes.length);
    const pointer = this.call('malloc', bytes.length + 1);
    const place = memory.slice(pointer, bytes.length + 1);
    place.set(bytes);
    place[bytes.length] = 0;
    return pointer;
  }

  /** Lends `use` a copy. */
  withPlaced<Result>(bytes: Uint8Array, use: (pointer: number, length: number) => Result): Result {
    const pointer = this.place(bytes);
    const result = use(pointer, bytes.length);
    this.call('free', pointer);
    return result;
  }

  wrap(value: Crossing): Handle {
    if (value === undefined) return this.call('qjs_get_undefined');
    if (typeof value === 'number') return this.call('qjs_new_number', value);
    if ('handle' in Object(value)) return (value as { handle: Handle }).handle;
    const maker = typeof value === 'string' ? 'qjs_new_string' : 'qjs_new_uint8_array';
    const bytes = typeof value === 'string' ? Buffer.from(value) : (value as Uint8Array);
    return this.withPlaced(bytes, (pointer, length) => this.call(maker, pointer, length));
  }

  free(handle: Handle): void {
    this.call('qjs_free_value', handle);
  }

  number(handle: Handle): number {
    return this.call('qjs_get_float64', handle);
  }

  /** Lends `use` the bytes of a string, as UTF-8, or of a `Uint8Array`. `use` must not call the guest. */
  withBytes<Result>(handle: Handle, use: (bytes: Uint8Array) => Result): Result {
    const { memory, steps } = this.process;
    const isString = this.call('qjs_is_string', handle) !== 0;
    const size = this.call('malloc', 4);
    const pointer = isString
      ? this.call('qjs_get_string_len', handle, size)
      : this.process.guest.call(
          'JS_GetUint8Array',
          this.call('qjs_get_context_ptr'),
          size,
          memory.uint64(handle),
        );
    const length = pointer === 0 ? 0 : memory.int32(size);
    this.call('free', size);
    steps.chargeBytes(length);
    const result = use(memory.slice(pointer, length));
    if (isString) this.call('qjs_free_cstring', pointer);
    return result;
  }

  /** A copy of what `withBytes` lends. */
  bytes(handle: Handle): Uint8Array {
    return this.withBytes(handle, (bytes) => new Uint8Array(bytes));
  }

  text(handle: Handle): string {
    return this.withBytes(handle, textOf);
  }

  nameAt(pointer: number): string {
    return textOf(this.process.memory.terminated(pointer, MAX_NAME_BYTES));
  }

  threw(handle: Handle): boolean {
    return this.call('qjs_is_exception', handle) !== 0;
  }

  evaluate(source: Uint8Array, fileName: string, flags: number): Handle {
    return this.withPlaced(source, (text, length) =>
      this.withPlaced(Buffer.from(fileName), (name) => this.call('qjs_eval', text, length, name, flags)),
    );
  }

  /** Calls a function of the guest's. It frees the arguments. */
  invoke(callee: Handle, ...args: Crossing[]): Handle {
    const handles = args.map((value) => this.wrap(value));
    const self = this.wrap(undefined);
    const list = new Uint8Array(Uint32Array.from(handles).buffer);
    const result = this.withPlaced(list, (pointer) =>
      this.call('qjs_call', callee, self, handles.length, pointer),
    );
    for (const handle of [self, ...handles]) this.free(handle);
    return result;
  }
}
