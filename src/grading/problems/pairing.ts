/** Finds which files are tests' inputs, and the answer that goes with each. */
import { languageOfFile } from '../../languages/registry.js';
import { baseName, comparePaths, type Entry, pathText } from '../files/entry.js';
import type { Package } from './package.js';

export interface Pair {
  /** The input's path, without its extension or a folder such as `input`. */
  stem: string[];
  input: Entry;
  answer: Entry;
}

/** A word that says which side of a test a file or folder is. */
const SIDE =
  /(?<![a-z])(?:(in(?:puts?)?)|out(?:puts?)?|ans(?:wers?)?|expected(?:[-_ ]?outputs?)?)(?![a-z])/gi;
const INPUT_FOLDER = /^in(?:puts?)?$/i;
const NO_TEST = /(?:^|\/)\.|\.(?:md|pdf|tex|html?|png|jpe?g|svg|ya?ml|desc|hint|sh|h|java|zip)$/i;

function withoutLastExtension(path: string): string {
  return path.replace(/\.[^./]*$/, '');
}

function sideOf(file: Entry): 'input' | 'answer' | undefined {
  const path = pathText(file);
  if (/\.in$/i.test(path)) return 'input';
  if (/\.(?:ans|out)$/i.test(path)) return 'answer';
  if (NO_TEST.test(path) || (!path.endsWith('.txt') && languageOfFile(path))) return undefined;
  const last = [...path.matchAll(SIDE)].at(-1);
  return last && (last[1] === undefined ? 'answer' : 'input');
}

/** What an input and its answer have in common, as in `input/input00.txt` and `output/output00.txt`. */
function keyOf(file: Entry): string {
  return pathText(file)
    .replace(/\.(?:txt|dat)$/i, '')
    .replace(SIDE, '')
    .replace(/\.+$/, '')
    .toLowerCase();
}

function isSurelyInput(file: Entry): boolean {
  return (
    /\.in$|^input[\W_]*\d/i.test(baseName(file)) ||
    file.path.slice(0, -1).some((name) => INPUT_FOLDER.test(name))
  );
}

function stemOf({ path }: Entry): string[] {
  const folders = path.slice(0, -1).filter((name) => !INPUT_FOLDER.test(name));
  return [...folders, baseName({ path }).replace(/\.(?:in|txt|dat)$/i, '')];
}

/** `isStrict` allows only `X.in` beside `X.ans` or `X.out`, as in an ICPC package. */
export function pairTests(pkg: Package, files: Entry[], isStrict: boolean): Pair[] {
  const byPath = new Map(
    files.map((file) => [pathText(file).replace(/\.[^./]*$/, (extension) => extension.toLowerCase()), file]),
  );
  const candidates = isStrict ? files.filter((file) => /\.(?:in|ans|out)$/i.test(baseName(file))) : files;
  const answers = candidates.filter((file) => sideOf(file) === 'answer');
  const byKey = new Map(isStrict ? [] : answers.map((file) => [keyOf(file), file]));

  const pairs = candidates.flatMap((input): Pair | [] => {
    const path = pathText(input);
    const polygonAnswer = isStrict ? undefined : byPath.get(`${path}.a`);
    if (polygonAnswer) return { stem: input.path, input, answer: polygonAnswer };
    if (sideOf(input) !== 'input') return [];
    const bare = withoutLastExtension(path);
    const beside = /\.in$/i.test(path) ? (byPath.get(`${bare}.ans`) ?? byPath.get(`${bare}.out`)) : undefined;
    if (beside) return { stem: bare.split('/'), input, answer: beside };
    const answer = byKey.get(keyOf(input));
    if (answer) return { stem: stemOf(input), input, answer };
    if (!isSurelyInput(input)) return [];
    const expected = /\.in$/i.test(path)
      ? `${bare}.ans or .out`
      : 'one of the same name, with "output" for "input"';
    return pkg.refuse(undefined, `${path} has no answer: expected ${expected}`);
  });

  const used = new Set(pairs.map(({ answer }) => withoutLastExtension(pathText(answer))));
  for (const path of files.map(pathText)) {
    const isAnswer = /\.(?:ans|out)$|\d\.a$|(?:^|\/)out(?:puts?)?\/[^.]/i.test(path);
    if (isAnswer && !used.has(withoutLastExtension(path)))
      pkg.warn(`${path} has no .in file, so it is not a test`);
  }
  return pairs.sort((a, b) => comparePaths(a.stem, b.stem));
}
