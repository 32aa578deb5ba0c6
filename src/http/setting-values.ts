/** The kinds of value that settings have. Every command reads some, so no library is loaded for it. */
import { isIP } from 'node:net';

export type Environment = Record<string, string | undefined>;

/** Gives the value that a text stands for, or throws `BrokenRule`. */
export type Parser<Value> = (text: string) => Value;

/** Gives undefined for a variable that is unset or empty. */
export type Reader = <Value>(name: string, parse: Parser<Value>) => Value | undefined;

/** Its message reads on from the variable's name. It does not quote the value, which may be secret. */
export class BrokenRule extends Error {}

export function readerOf(environment: Environment): Reader {
  return (name, parse) => {
    const text = environment[name]?.trim();
    try {
      return text ? parse(text) : undefined;
    } catch (error) {
      throw error instanceof BrokenRule ? new Error(`${name} ${error.message}`) : error;
    }
  };
}

export function textThat(holds: (text: string) => boolean, rule: string): Parser<string> {
  return (text) => {
    if (!holds(text)) throw new BrokenRule(rule);
    return text;
  };
}

export function whole(least: number, most = Number.MAX_SAFE_INTEGER): Parser<number> {
  const range = most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`;
  return (text) => {
    const value = Number(text);
    if (/^\d+$/.test(text) && value >= least && value <= most) return value;
    throw new BrokenRule(`must be a whole number ${range}`);
  };
}

export function oneOf<Value extends string>(values: readonly Value[]): Parser<Value> {
  return (text) => {
    const value = values.find((each) => each === text);
    if (value === undefined) throw new BrokenRule(`must be one of ${values.join(', ')}`);
    return value;
  };
}

export function listOf<Item>(parseItem: Parser<Item>): Parser<Item[]> {
  return (text) => {
    const items = text.split(',').flatMap((part) => part.trim() || []);
    if (items.length === 0) throw new BrokenRule('must list at least one item, or be unset');
    return items.map((item) => parseItem(item));
  };
}

export function isAddressOrRange(text: string): boolean {
  const [, address = '', prefixBits = '0'] = /^([^/]+)(?:\/(0|[1-9]\d*))?$/.exec(text) ?? [];
  const version = isIP(address);
  return version !== 0 && Number(prefixBits) <= (version === 4 ? 32 : 128);
}
