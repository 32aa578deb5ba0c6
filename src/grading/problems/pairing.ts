/** Finds which files are tests' inputs, and the answer that goes with each. */
import { languageOfFile } from '../../languages/registry.js';
import { baseName, comparePaths, type Entry, pathText } from '../files/entry.js';
import { groupBy, listed } from '../lists.js';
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

/** Where there is `expected/1.txt` too, `output/1.txt` is more likely what some program printed. */
function answerAmong(pkg: Package, input: Entry, answers: Entry[]): Entry | undefined {
  const answer = answers.find((file) => /(?<![a-z])(?:ans|expected)/i.test(pathText(file))) ?? answers.at(-1);
  const others = answers.filter((file) => file !== answer).map(pathText);
  if (answer && others.length > 0)
    pkg.warn(`The answer to ${pathText(input)} is taken from ${pathText(answer)}, and not ${listed(others)}`);
  return answer;
}

function refuseUnanswered(pkg: Package, input: Entry): never {
  const path = pathText(input);
  const expected = /\.in$/i.test(path)
    ? `${withoutLastExtension(path)}.ans or .out`
    : 'one of the same name, with "output" for "input"';
  return pkg.refuse(undefined, `${path} has no answer: expected ${expected}`);
}

/** What the names of a series of tests share. */
function patternOf(file: Entry): string {
  return pathText(file).replace(/\d+/g, '0');
}

/** A file that is named like one side of the other tests must not drop out unseen for lack of its other side. */
function checkUnpaired(pkg: Package, files: Entry[], pairs: Pair[]): void {
  const inputs = new Set(pairs.map(({ input }) => input));
  const models = new Map(pairs.map((pair) => [patternOf(pair.input), pair]));
  const answerPatterns = new Set(pairs.map(({ answer }) => patternOf(answer)));
  const keys = new Set(pairs.map(({ answer }) => keyOf(answer)));
  for (const file of files.filter((each) => !inputs.has(each))) {
    const path = pathText(file);
    const model = models.get(patternOf(file));
    if (model)
      pkg.refuse(
        undefined,
        `${path} has no answer, as ${pathText(model.input)} has in ${pathText(model.answer)}`,
      );
    const isAnswer =
      /\.(?:ans|out)$|\d\.a$|(?:^|\/)out(?:puts?)?\/[^.]/i.test(path) || answerPatterns.has(patternOf(file));
    if (isAnswer && !keys.has(keyOf(file))) pkg.warn(`${path} has no .in file, so it is not a test`);
  }
}

/** `isStrict` allows only `X.in` beside `X.ans` or `X.out`, as in an ICPC package. */
export function pairTests(pkg: Package, files: Entry[], isStrict: boolean): Pair[] {
  const byPath = new Map(
    files.map((file) => [pathText(file).replace(/\.[^./]*$/, (extension) => extension.toLowerCase()), file]),
  );
  const candidates = isStrict ? files.filter((file) => /\.(?:in|ans|out)$/i.test(baseName(file))) : files;
  const answers = candidates.filter((file) => sideOf(file) === 'answer');
  const byKey = groupBy(isStrict ? [] : answers, keyOf);

  const pairs = candidates.flatMap((input): Pair | [] => {
    const path = pathText(input);
    const polygonAnswer = isStrict ? undefined : byPath.get(`${path}.a`);
    if (polygonAnswer) return { stem: input.path, input, answer: polygonAnswer };
    if (sideOf(input) !== 'input') return [];
    const bare = withoutLastExtension(path);
    const beside = /\.in$/i.test(path) ? (byPath.get(`${bare}.ans`) ?? byPath.get(`${bare}.out`)) : undefined;
    if (beside) return { stem: bare.split('/'), input, answer: beside };
    const answer = answerAmong(pkg, input, byKey.get(keyOf(input)) ?? []);
    if (answer) return { stem: stemOf(input), input, answer };
    return isSurelyInput(input) ? refuseUnanswered(pkg, input) : [];
  });
  checkUnpaired(pkg, files, pairs);
  return pairs.sort((a, b) => comparePaths(a.stem, b.stem));
}
