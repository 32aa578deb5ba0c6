/** Reads a YAML file of settings, so that none that could change a verdict is passed over. */
import { isNode, LineCounter, parseDocument, visit } from 'yaml';
import { z } from 'zod';
import { type Entry, pathText } from '../files/entry.js';
import type { Package } from './package.js';

/** What the name of a setting that bears on verdicts has in it, even when it is misspelt. */
const WEIGHTY =
  /valid|flag|limit|time|memory|toleran|precision|check|compar|scor|point|grad|interact|reject|accept/i;

/** A key with no value counts as absent. */
export function optional<Schema extends z.ZodType>(schema: Schema): z.ZodType<z.output<Schema> | undefined> {
  return schema.nullish().transform((value) => value ?? undefined);
}

export const amount = optional(z.coerce.number().positive());
export const score = optional(z.coerce.number().min(0));

/** These files are written for YAML 1.1, where `yes` is true. */
export const truth = optional(z.boolean().or(z.stringbool()));

/** For the shape of a strict object: settings that we know, and that cannot change a verdict. */
export function harmless(names: string): Record<never, z.ZodType> {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, z.unknown().optional()]));
}

/** To milliseconds or bytes. Rounded up, but not for the error in `1.1 * 1000`. */
export function converted(value: number | undefined, unit: number): number | undefined {
  return value && Math.ceil(Number((value * unit).toPrecision(12)));
}

/** An unknown setting stops the command if one of its `names` looks weighty, and else gets a warning. */
export function passOver(pkg: Package, file: Entry, place: string, names: string[]): void {
  if (WEIGHTY.test(names.join(' ')))
    pkg.refuse(file, `${place}: this setting is not known, and may bear on verdicts`);
  pkg.warn(`${pathText(file)}: ${place}: this setting is not known, and has no effect`);
}

/** As numbers, `2.0` and `007` would lose digits, and so would whatever is above 2^53. */
function keepAsWritten(node: unknown): void {
  if (!isNode(node)) return;
  visit(node, {
    Scalar(_, scalar) {
      if (typeof scalar.value === 'number') scalar.value = scalar.source;
    },
  });
}

/** Keys that a strict object does not know are passed over. The values of `textKeys` are handed to programs. */
export async function readSettings<Schema extends z.ZodType>(
  pkg: Package,
  file: Entry,
  schema: Schema,
  textKeys: string[] = [],
): Promise<z.output<Schema>> {
  const lineCounter = new LineCounter();
  const text = await pkg.text(file);
  const document = parseDocument(text, { lineCounter, prettyErrors: false, uniqueKeys: false, merge: true });
  const lineAt = (offset: number): string => `line ${lineCounter.linePos(offset).line}`;
  const [fault] = document.errors;
  if (fault) pkg.refuse(file, `${lineAt(fault.pos[0])}: ${fault.message}`);
  for (const key of textKeys) keepAsWritten(document.get(key, true));

  const placeOf = (path: PropertyKey[]): string => {
    const node = document.getIn(path, true);
    const line = isNode(node) && node.range ? [lineAt(node.range[0])] : [];
    return [...line, path.map(String).join('.')].filter(Boolean).join(': ');
  };
  const value = await pkg.about(file, (): unknown => document.toJS() ?? {});
  for (const issue of schema.safeParse(value).error?.issues ?? []) {
    if (issue.code !== 'unrecognized_keys') pkg.refuse(file, `${placeOf(issue.path)}: ${issue.message}`);
    const owner = issue.path.reduce((parent, key) => Reflect.get(parent, key) as object, value as object);
    for (const key of issue.keys) {
      const inner: unknown = Reflect.get(owner, key);
      const innerKeys = inner && typeof inner === 'object' ? Object.keys(inner) : [];
      passOver(pkg, file, placeOf([...issue.path, key]), [key, ...innerKeys]);
      Reflect.deleteProperty(owner, key);
    }
  }
  return schema.parse(value);
}
