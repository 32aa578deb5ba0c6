import { decodeText } from '../files/decoding.js';
import type { Entry } from '../files/entry.js';
import { best } from '../lists.js';
import { type Label, pathIfAny, type Platform, readEach } from './label.js';

/** The first date is Blackboard's: a student's own file may have `_attempt_` in its name too. */
const NAME = /^(?<head>.+?_.+?)_attempt_(?<date>\d{4}-\d\d[\d-]*)(?:_(?<fileName>.+)|\.txt)$/s;

const MAX_RECEIPT_BYTES = 65_536;

/** The note that comes with an attempt is the only place that gives the student's full name. */
async function readReceipt(entry: Entry | undefined): Promise<{ name?: string; user?: string } | undefined> {
  if (!entry || entry.size > MAX_RECEIPT_BYTES) return undefined;
  const bytes = await entry.read().catch(() => undefined);
  return (
    bytes && /^[^:\n]+: (?<name>.+?)(?: \((?<user>[^()]*)\))?[ \t]*$/m.exec(decodeText(bytes).text)?.groups
  );
}

/** What all the names start with, up to each underscore, longest first. */
function sharedPrefixes(heads: string[]): string[] {
  const words = (heads[0] ?? '').split('_').slice(0, -1);
  return words
    .map((_, index) => `${words.slice(0, index + 1).join('_')}_`)
    .filter((prefix) => heads.every((head) => head.startsWith(prefix)))
    .reverse();
}

/** Names are `ASSIGNMENT_USER_attempt_…`, and both of those may hold underscores. */
export const blackboard: Platform = async (top, enrolled) => {
  const parts = readEach(top.keys(), (entry) => NAME.exec(entry)?.groups);
  const receipts = new Map<string, { name?: string; user?: string }>();
  for (const [entry, { head = '', fileName }] of parts) {
    const receipt = fileName === undefined && (await readReceipt(top.get(entry)));
    if (receipt) receipts.set(head, receipt);
  }
  const heads = [...new Set([...parts.values()].map(({ head = '' }) => head))];
  const prefixes = sharedPrefixes(heads);
  // A receipt outweighs the whole gradebook.
  const support = (prefix: string): number =>
    heads.reduce((sum, head) => {
      const user = head.slice(prefix.length);
      return sum + (receipts.get(head)?.user === user ? heads.length + 1 : Number(enrolled.has(user)));
    }, 0);
  const assignment = best(prefixes, support) ?? '';
  const most = support(assignment);
  const isUnclear = most > 0 && prefixes.filter((prefix) => support(prefix) === most).length > 1;

  return readEach(parts.keys(), (entry): Label => {
    const { head = '', date = '', fileName } = parts.get(entry) ?? {};
    const { name, user } = receipts.get(head) ?? {};
    const id = user && head.endsWith(`_${user}`) ? user : head.slice(assignment.length);
    return {
      id,
      name: name ?? id,
      late: false,
      ownPath: pathIfAny(fileName),
      attempt: { text: date, order: date },
      ...(isUnclear && { doubt: `"${head}" ends with the user names of two students` }),
    };
  });
};
