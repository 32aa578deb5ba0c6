import type { Expression } from '../ir.js';
import { type Code, js } from './code.js';

/** A name in generated code, and its value. */
export type Binding = [name: Code, value: unknown];

/** The expression that needs the constant, or the name by which a function is called. */
export type Meaning = Expression | string | undefined;

/** The first few are parameters, which V8 reads fastest. A function can take only so many. */
const MAX_NAMED = 1000;

/** Everything that generated code needs and may not spell out: strings, floats, operations, faults. */
export class Constants {
  private readonly values: unknown[] = [];
  /** What each stands for, for `paddock inspect`. It never goes into code. */
  readonly legend: { name: Code; meaning: Meaning }[] = [];
  private readonly shared = new Map<object, Code>();

  /** Each use gets its own entry, so that whether two strings are equal does not show in the code. */
  add(value: unknown, meaning: Meaning): Code {
    const index = this.values.push(value) - 1;
    const name = index < MAX_NAMED ? js`k${index}` : js`k[${index}]`;
    this.legend.push({ name, meaning });
    return name;
  }

  share(value: object, meaning: Meaning): Code {
    const name = this.shared.get(value) ?? this.add(value, meaning);
    this.shared.set(value, name);
    return name;
  }

  bindings(): Binding[] {
    const named = this.values.slice(0, MAX_NAMED).map((value, index): Binding => [js`k${index}`, value]);
    return [[js`k`, this.values], ...named];
  }
}
