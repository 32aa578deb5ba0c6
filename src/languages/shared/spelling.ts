/** Slips of the fingers. Stricter than `closestName`, because a keyword is offered in every program. */
import { MAX_NAME_LENGTH, MAX_NAMES } from './suggestions.js';

/** How many letters must be added, dropped, changed or swapped with a neighbour. */
function editDistance(a: string, b: string): number {
  const width = b.length + 1;
  const table: number[] = [];
  const at = (inA: number, inB: number): number => table[inA * width + inB] ?? Infinity;
  for (let inA = 0; inA <= a.length; inA++) {
    for (let inB = 0; inB <= b.length; inB++) {
      const changed = at(inA - 1, inB - 1) + Number(a[inA - 1] !== b[inB - 1]);
      const isSwap = inA > 1 && inB > 1 && a[inA - 1] === b[inB - 2] && a[inA - 2] === b[inB - 1];
      const swapped = isSwap ? at(inA - 2, inB - 2) + 1 : Infinity;
      const best = Math.min(at(inA - 1, inB) + 1, at(inA, inB - 1) + 1, changed, swapped);
      table.push(inA === 0 || inB === 0 ? inA + inB : best);
    }
  }
  return at(a.length, b.length);
}

function lettersOf(word: string): string {
  return [...new Set(word)].sort().join('');
}

/** Infinite where there are too many for a word of that length. Case and spaces do not count. */
function slipsBetween(typed: string, meant: string): number {
  const [a = '', b = ''] = [typed, meant].map((word) => word.toLowerCase().replace(/\s/g, ''));
  const allowed = b.length > 6 ? 2 : 1;
  if (Math.abs(a.length - b.length) > allowed) return Infinity;
  // One changed letter makes nearly any short word of another.
  if (b.length <= 3 && lettersOf(a) !== lettersOf(b)) return Infinity;
  const slips = editDistance(a, b);
  return slips <= allowed ? slips : Infinity;
}

/** The word of which one of `typed` is most nearly a misspelling. */
export function intendedWord(typed: string[], words: readonly string[]): string | undefined {
  let best: { word?: string; slips: number } = { slips: Infinity };
  for (const word of words.slice(0, MAX_NAMES)) {
    if (word.length > MAX_NAME_LENGTH) continue;
    for (const text of typed) {
      const slips = text === word || text.length > MAX_NAME_LENGTH ? Infinity : slipsBetween(text, word);
      if (slips < best.slips) best = { word, slips };
    }
  }
  return best.word;
}

export function didYouMean(word: string | undefined): string | undefined {
  return word && `Did you mean '${word}'?`;
}
