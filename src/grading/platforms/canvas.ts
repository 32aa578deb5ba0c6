/** Canvas joins a name, an id and a file with underscores, and any of them may hold more of the same. */
import { groupBy } from '../lists.js';
import { isQuizSpelling, isSpeltAlike } from '../people.js';
import { type Enrolled, type Label, type Platform, readEach } from './label.js';

const FILE = String.raw`(?:(?<upload>\d+)_(?<fileName>.+)|(?<entry>(?:text|link)\.html))`;
const ANONYMOUS = new RegExp(String.raw`^(?<late>LATE_)?(?<name>anon)_(?<id>[A-Za-z0-9]+)_${FILE}$`, 's');
const NAMED = new RegExp(String.raw`^(?<name>.*?)_(?<late>LATE_|late_)?(?<id>\d+)_${FILE}$`, 's');

/** Canvas takes `_1_` out of a name, but leaves a number at its end, as in the group `team_1`. */
const NUMBERED = new RegExp(String.raw`^(?<name>(?:(?!_\d+_).)*_\d+)_(?<id>\d+)_${FILE}$`, 's');

/** In a quiz nothing parts the name from the id. */
const QUIZ = /^(?<who>.*?\d)_question_(?<question>\d+)_(?<upload>\d+)_(?<fileName>.+)$/s;

/** Without other evidence, a number this short, before a longer one, is taken to be a group's. */
const MAX_GROUP_DIGITS = 2;

function labelOf(pattern: RegExp, text: string): Label | undefined {
  const { name = '', id, late, upload = 0, fileName, entry = '' } = pattern.exec(text)?.groups ?? {};
  if (id === undefined) return undefined;
  return { id, name, late: late !== undefined, ownPath: [fileName ?? entry], upload: Number(upload) };
}

/** Whether the gradebook has this very name under this id. */
function isConfirmed(
  { id, name }: Pick<Label, 'id' | 'name'>,
  enrolled: Enrolled,
  isAlike = isSpeltAlike,
): boolean {
  const listedName = enrolled.get(id);
  return listedName !== undefined && isAlike(name, listedName);
}

function ownerOf({ id, name }: Label): string {
  return `${name}_${id}`;
}

/** `team_1_1001_5001_a.py` is either team_1's `a.py`, or `5001_a.py` from a student with the id 1. */
function chooserOfReadings(
  certain: Label[],
  isOfIndividuals: boolean,
  enrolled: Enrolled,
): (plain: Label, numbered: Label, text: string) => Label {
  const owners = new Set(certain.map(ownerOf));
  const idLengths = new Set(certain.map(({ id }) => id.length));

  return (plain, numbered, text) => {
    const readings = [numbered, plain];
    const proven =
      readings.find((label) => owners.has(ownerOf(label))) ??
      readings.find((label) => isConfirmed(label, enrolled));
    if (proven) return proven;
    const isShort = plain.id.length <= MAX_GROUP_DIGITS && numbered.id.length > MAX_GROUP_DIGITS;
    const byLook = isShort && !idLengths.has(plain.id.length) ? numbered : plain;
    const [listed, alsoListed] = readings.filter(({ id }) => enrolled.has(id));
    const either = `"${text}" may have the id ${plain.id} or ${numbered.id}`;
    if (alsoListed) return { ...byLook, doubt: either };
    const label = isOfIndividuals ? plain : (listed ?? byLook);
    return { ...label, guess: `${either}, and ${label.id} was taken` };
  };
}

/**
 * `asha_2026_01_hw.py` and `hw_3_20260001_main.py` fit the pattern too. But in Canvas an id goes with one name,
 * and a student's files have different names.
 */
function isPlausible(labels: Label[]): boolean {
  const suspect = [...groupBy(labels, ({ id }) => id).values()].filter((files) => {
    const uploads = groupBy(files, ({ ownPath }) => ownPath.join('/'));
    const repeatsAName = [...uploads.values()].some((same) => same.length > 1);
    return repeatsAName || files.some(({ name }) => name !== files[0]?.name);
  });
  return suspect.flat().length * 2 <= labels.length;
}

export const canvasAssignment: Platform = (top, enrolled) => {
  const plain = readEach(top.keys(), (text) => labelOf(ANONYMOUS, text) ?? labelOf(NAMED, text));
  const numbered = readEach(plain.keys(), (text) =>
    plain.get(text)?.late ? undefined : labelOf(NUMBERED, text),
  );
  const certain = [...plain].filter(([text]) => !numbered.has(text)).map(([, label]) => label);
  const isOfIndividuals = [...plain.values()].some((label) => isConfirmed(label, enrolled));
  const choose = chooserOfReadings(certain, isOfIndividuals, enrolled);
  const isAnonymous = [...plain.values()].every(({ name }) => name === 'anon');
  const labels = new Map(
    [...plain].map(([text, label]): [string, Label] => {
      if (isAnonymous && !isConfirmed(label, enrolled))
        return [text, { ...label, doubt: 'it is anonymous, and a gradebook has no anonymous ids' }];
      const other = numbered.get(text);
      return [text, other ? choose(label, other, text) : label];
    }),
  );
  return isOfIndividuals || isPlausible([...labels.values()]) ? labels : new Map();
};

/** A name may end in a digit, which then runs into the id. Only the gradebook can tell where. */
function quizTaker(who: string, enrolled: Enrolled): Pick<Label, 'id' | 'name' | 'doubt'> {
  const start = who.search(/\d+$/);
  const splitAt = (at: number): Pick<Label, 'id' | 'name'> => ({ name: who.slice(0, at), id: who.slice(at) });
  const splits = Array.from({ length: who.length - start }, (_, index) => splitAt(start + index));
  const confirmed = splits.filter((split) => isConfirmed(split, enrolled, isQuizSpelling));
  const fitting = confirmed.length > 0 ? confirmed : splits.filter(({ id }) => enrolled.has(id));
  if (fitting.length > 1) return { ...splitAt(start), doubt: `"${who}" fits two students` };
  return confirmed[0] ?? splitAt(start);
}

export const canvasQuiz: Platform = (top, enrolled) => {
  const parts = readEach(top.keys(), (text) => {
    const groups = QUIZ.exec(text)?.groups;
    // In `ada_1001_5001_question_2_3_a.py`, the question is most likely in the name of Ada's own file.
    const mayBeAssignment = NAMED.test(`${groups?.who ?? ''}_question`);
    return !mayBeAssignment || isConfirmed(quizTaker(groups?.who ?? '', enrolled), enrolled, isQuizSpelling)
      ? groups
      : undefined;
  });
  const hasSeveralQuestions = new Set([...parts.values()].map(({ question }) => question)).size > 1;
  return readEach(parts.keys(), (text): Label => {
    const { who = '', question = '', upload, fileName = '' } = parts.get(text) ?? {};
    const ownPath = hasSeveralQuestions ? [`question_${question}`, fileName] : [fileName];
    return { ...quizTaker(who, enrolled), late: false, ownPath, upload: Number(upload) };
  });
};
