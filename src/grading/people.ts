/** Comparing people's names, which each platform mangles in its own way. */

/** In lower case, without accents or punctuation. */
export function wordsOf(name: string): string[] {
  return (
    name
      .normalize('NFKD')
      .toLowerCase()
      .replace(/[\u0300-\u036f'’`"]/g, '')
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? []
  );
}

function squashed(name: string): string {
  return wordsOf(name).join('');
}

export function isSpeltAlike(a: string, b: string): boolean {
  return squashed(a) === squashed(b);
}

/** The files of a Canvas quiz keep only the ASCII letters of a name. */
export function isQuizSpelling(inFile: string, name: string): boolean {
  return isSpeltAlike(inFile, name) || isSpeltAlike(inFile, name.replace(/\P{ASCII}/gu, ''));
}

/** Whether they may be one person's: alike but for spelling marks, the order of words, or further words. */
export function namesAgree(inFile: string, name: string): boolean {
  const [fewer = [], more = []] = [wordsOf(inFile), wordsOf(name)].sort((a, b) => a.length - b.length);
  return isQuizSpelling(inFile, name) || (fewer.length > 0 && fewer.every((word) => more.includes(word)));
}

export function named({ name, id }: { name: string; id: string }): string {
  return name === id || name === '' ? id : `${name} (${id})`;
}

const COLLATOR = new Intl.Collator('en', { numeric: true });

export function byName(a: { name: string; id: string }, b: { name: string; id: string }): number {
  return COLLATOR.compare(a.name, b.name) || COLLATOR.compare(a.id, b.id);
}
