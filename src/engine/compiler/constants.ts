import { type Code, js } from './code.js';

/** Everything that generated code needs and may not spell out: strings, floats, operations, faults. */
export class Constants {
  readonly values: unknown[] = [];
  private readonly shared = new Map<object, Code>();

  /** Each use gets its own entry, so that whether two strings are equal does not show in the code. */
  add(value: unknown): Code {
    return js`k${this.values.push(value) - 1}`;
  }

  share(value: object): Code {
    const name = this.shared.get(value) ?? this.add(value);
    this.shared.set(value, name);
    return name;
  }

  names(): Code[] {
    return this.values.map((_, index) => js`k${index}`);
  }
}
