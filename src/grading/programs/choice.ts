/** Finds the one program among a student's files, or says why it cannot. */
import type { Submission } from '../../judge/model.js';
import { languageOfFile, requireLanguage } from '../../languages/registry.js';
import { MAX_FILES } from '../../run/files.js';
import { GUESSED_ENCODING_NOTE } from '../files/decoding.js';
import { type Budget, CapExceeded, isJunk, pathText } from '../files/entry.js';
import { naming } from '../files/open.js';
import { readProgram } from '../files/program.js';
import { groupBy } from '../lists.js';
import { withCompanions } from './companions.js';
import { entryCandidates, isLinked, type SourceFile } from './entry-file.js';
import {
  type HandedIn,
  isTeachingLanguage,
  isTeachingProgram,
  listedFiles,
  originalName,
  ownBaseName,
  ownName,
  type Remarks,
  versionOf,
  withoutExtension,
} from './handed-in.js';
import { OwnArchives } from './own-archives.js';

/** More single-file programs than this are not read to see whether they are copies of one another. */
const MAX_COMPARED = 8;

export const MAIN_HINT = '. Choose one with --main';

export interface ChoiceOptions {
  /** The file to grade where there are several. */
  main?: string | undefined;
  /** In place of the one that the extension names. */
  language?: string | undefined;
  namesEncoding?: string | undefined;
}

export type Choice = ({ file: string } & Submission) | { file: null; reason: string };

function isCalled(name: string, main: string): boolean {
  const path = `/${name.toLowerCase()}`;
  const forms = [path, path.replace(/\.txt$/, ''), ...(languageOfFile(path) ? [withoutExtension(path)] : [])];
  return forms.some((form) => form.endsWith(`/${main.normalize().toLowerCase()}`));
}

function firstWithAny(...lists: HandedIn[][]): HandedIn[] {
  return lists.find(({ length }) => length > 0) ?? [];
}

function languageOf(file: HandedIn): string | undefined {
  return languageOfFile(ownBaseName(file))?.id;
}

/** The earlier ones of `a.py`, `a-1.py`, `a-2.py`. With a number missing, they are more likely parts than versions. */
function supersededUploads(files: HandedIn[]): HandedIn[] {
  const uploads = files.filter(({ upload }) => upload !== undefined);
  return [...groupBy(uploads, originalName).values()].flatMap((versions) => {
    const inOrder = versions.toSorted((a, b) => Number(a.upload) - Number(b.upload));
    return inOrder.every((file, index) => versionOf(file) === index) ? inOrder.slice(0, -1) : [];
  });
}

export class ProgramChooser {
  private readonly sources = new Map<HandedIn, SourceFile>();

  constructor(
    private readonly options: ChoiceOptions,
    private readonly budget: Budget,
    private readonly remarks: Remarks,
  ) {}

  async choose(handedIn: HandedIn[]): Promise<Choice> {
    try {
      const archives = new OwnArchives(this.budget, { codePage: this.options.namesEncoding });
      const files = await archives.opened(
        this.latestUploads(handedIn.filter(({ ownPath }) => !ownPath.some(isJunk))),
      );
      const candidates = this.candidates(files);
      if (candidates.length === 0) {
        const none =
          files.length === 0 ? 'No files were handed in' : `No program file among: ${listedFiles(files)}`;
        throw new Error(archives.failures[0] ?? none);
      }
      for (const failure of archives.failures) this.remarks.guess(`Graded without ${failure}`);
      const entry = await this.entryAmong(candidates);
      return { file: pathText(entry.file), ...(await this.submissionOf(entry, files)) };
    } catch (error) {
      if (error instanceof CapExceeded) throw error;
      return { file: null, reason: (error as Error).message };
    }
  }

  /** The last upload of a file stands for its versions, unless `--main` names one of them. */
  private latestUploads(files: HandedIn[]): HandedIn[] {
    const { main } = this.options;
    const wanted = files.find((file) => main !== undefined && isCalled(ownName(file), main));
    const superseded = supersededUploads(files);
    if (wanted && superseded.includes(wanted))
      this.remarks.guess(
        `${ownName(wanted)} was graded, as --main says, but there may be a later upload of it`,
      );
    const dropped = superseded.filter((file) => !wanted || originalName(file) !== originalName(wanted));
    if (dropped.length > 0) this.remarks.guess(`A later upload replaces ${listedFiles(dropped)}`);
    return files.filter((file) => !dropped.includes(file));
  }

  private candidates(files: HandedIn[]): HandedIn[] {
    const { main } = this.options;
    if (main === undefined) return this.programsAmong(files);
    const named = firstWithAny(
      files.filter((file) => ownName(file) === main),
      files.filter((file) => isCalled(ownName(file), main)),
      files.filter((file) => isCalled(originalName(file), main)),
    );
    const programs = this.programsAmong(files);
    // `--main lab` does not mean a stray lab.py, where there is a program in a teaching language.
    const meant = main.includes('.')
      ? named
      : named.filter((file) => programs.includes(file) || !languageOf(file));
    if (meant.length > 0) return meant;
    if (programs.length > 0) this.remarks.guess(`No file is named ${main}`);
    return programs;
  }

  /** Beside a program in a teaching language, files in the other languages are strays. */
  private programsAmong(files: HandedIn[]): HandedIn[] {
    const { language } = this.options;
    const teaching = files.filter((file) => isTeachingProgram(ownBaseName(file)));
    const programs = files.filter(languageOf);
    if (language === undefined) return firstWithAny(teaching, programs);
    const texts = files.filter((file) => /^[^.]+$|\.txt$/i.test(ownBaseName(file)));
    if (isTeachingLanguage(language)) return firstWithAny(teaching, texts);
    const own = programs.filter((file) => languageOf(file) === language);
    return firstWithAny(
      own,
      programs.filter((file) => this.isPartOf(language, file)),
      texts,
    );
  }

  private isPartOf(language: string, file: HandedIn): boolean {
    const own = languageOf(file);
    return own === language || (own !== undefined && isLinked(own) && isLinked(language));
  }

  private async read(files: HandedIn[]): Promise<SourceFile[]> {
    for (const file of files.filter((each) => !this.sources.has(each))) {
      const { isGuess, language, source } = await naming(ownName(file), () =>
        readProgram(file, this.options.language),
      );
      if (isGuess) this.remarks.note(`${ownName(file)} ${GUESSED_ENCODING_NOTE}`);
      this.sources.set(file, { file, language, source });
    }
    return files.flatMap((file) => this.sources.get(file) ?? []);
  }

  private async entryAmong(candidates: HandedIn[]): Promise<SourceFile> {
    const several = (files: HandedIn[]): Error =>
      new Error(`Several candidates: ${listedFiles(files)}${MAIN_HINT}`);
    const mayBeParts = candidates.every((file) => languageOfFile(ownBaseName(file))?.hasFiles);
    if (candidates.length > (mayBeParts ? MAX_FILES : MAX_COMPARED)) throw several(candidates);

    const copies = [
      ...groupBy(
        await this.read(
          mayBeParts ? candidates.toSorted((a, b) => a.ownPath.length - b.ownPath.length) : candidates,
        ),
        ({ language, source }) => `${language} ${source}`,
      ).values(),
    ];
    const distinct = copies.flatMap(([first]) => first ?? []);
    const remaining = mayBeParts && distinct.length > 1 ? entryCandidates(distinct, this.remarks) : distinct;
    const [entry, rival] = remaining;
    if (!entry || rival) throw several(mayBeParts ? remaining.map(({ file }) => file) : candidates);
    const same = copies.find(([first]) => first === entry)?.map(({ file }) => file) ?? [];
    // The modules beside each copy need not be the same.
    const tell = mayBeParts && distinct.length > 1 ? 'guess' : 'note';
    if (same.length > 1) this.remarks[tell](`These hold the same program: ${listedFiles(same)}`);
    return entry;
  }

  private async submissionOf(entry: SourceFile, files: HandedIn[]): Promise<Submission> {
    const { language, source } = entry;
    if (!requireLanguage(language).hasFiles) return { language, source };
    const others = files.filter((file) => file !== entry.file);
    const sources = others.filter((file) => this.isPartOf(language, file));
    if (sources.length > MAX_FILES) throw new Error(`A program may have at most ${MAX_FILES} further files`);
    const rest = others.filter((file) => !languageOf(file));
    return withCompanions(entry, await this.read(sources), rest, this.remarks);
  }
}
