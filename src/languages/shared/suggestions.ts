/** Which name was meant, as Python's `difflib.get_close_matches` would choose it. */

const CUTOFF = 0.6;

/** This runs unmetered, so it looks at only so many names, of only such a length. */
export const MAX_NAMES = 500;
export const MAX_NAME_LENGTH = 40;

/** The longest common run, and of those the earliest in `a`, then in `b`. */
function longestRun(a: string, b: string): { inA: number; inB: number; length: number } {
  let best = { inA: 0, inB: 0, length: 0 };
  for (let inA = 0; inA + best.length < a.length; inA++) {
    for (let inB = 0; inB + best.length < b.length; inB++) {
      let length = 0;
      while (inA + length < a.length && a[inA + length] === b[inB + length]) length++;
      if (length > best.length) best = { inA, inB, length };
    }
  }
  return best;
}

function matchingCharacters(a: string, b: string): number {
  const { inA, inB, length } = longestRun(a, b);
  if (length === 0) return 0;
  const before = matchingCharacters(a.slice(0, inA), b.slice(0, inB));
  return before + length + matchingCharacters(a.slice(inA + length), b.slice(inB + length));
}

export function closestName(unknown: string, names: string[]): string | undefined {
  if (unknown.length > MAX_NAME_LENGTH) return undefined;
  let best: { name: string; ratio: number } | undefined;
  for (const name of names.slice(0, MAX_NAMES)) {
    if (name === unknown || name.length > MAX_NAME_LENGTH) continue;
    const ratio = (2 * matchingCharacters(name, unknown)) / (name.length + unknown.length);
    const isBetter = !best || ratio > best.ratio || (ratio === best.ratio && name > best.name);
    if (ratio >= CUTOFF && isBetter) best = { name, ratio };
  }
  return best?.name;
}
