import { type Bits, call, type Code, type Func, UNREACHABLE } from './code.js';
import { Integer, integer, local, type Place, type Term } from './integers.js';

/** Hands out the locals of one function. */
export class Locals {
  readonly added: Bits[] = [];

  constructor(private readonly parameterCount: number) {}

  add<B extends Bits>(bits: B): Place<B> {
    return local(bits, this.parameterCount + this.added.push(bits) - 1);
  }
}

type Parameters<P extends readonly Bits[]> = { [Index in keyof P]: Place<P[Index]> };
type Arguments<P extends readonly Bits[]> = { [Index in keyof P]: Term<P[Index]> };

/** Calling it gives the code that calls its function. */
export interface Routine<P extends readonly Bits[], R extends Bits | undefined> {
  (...args: Arguments<P>): R extends Bits ? Integer<R> : Code;
  func: Func;
}

/** A body with a result must `give` it. `write` is called only when a module needs the body. */
export function routine<const P extends readonly Bits[], R extends Bits | undefined>(
  parameters: P,
  result: R,
  write: (locals: Locals, ...parameters: Parameters<P>) => Code,
): Routine<P, R> {
  const define: Func['define'] = () => {
    const locals = new Locals(parameters.length);
    const body = write(locals, ...(parameters.map(local) as Parameters<P>));
    return { locals: locals.added, body: result ? [body, UNREACHABLE] : body };
  };
  const func = { parameters, result, define };
  const use = (...args: Term<Bits>[]): Integer<Bits> | Code => {
    const code = call(
      func,
      parameters.map((bits, index) => integer(bits, args[index] ?? 0)),
    );
    return result ? new Integer(result, code) : code;
  };
  return Object.assign(use, { func }) as unknown as Routine<P, R>;
}
