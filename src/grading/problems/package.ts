/** A problem's files, and the ways to read them that name the file when something is wrong. */
import { MIB } from '../../run/limits.js';
import { decodeText, GUESSED_ENCODING_NOTE } from '../files/decoding.js';
import { comparePaths, type Entry, pathText } from '../files/entry.js';
import { naming } from '../files/open.js';
import { decodeSource, readProgram } from '../files/program.js';
import { mayStandForFolder, suspectFile, suspectFolder, type Suspicion } from './stand-ins.js';

/** Half of the longest string that V8 can hold. */
const MAX_FILE_BYTES = 256 * MIB;

export class Package {
  files: Entry[] = [];
  private readonly byPath = new Map<string, Entry>();
  /** By `read`, which a file shares with the links to it. */
  private readonly texts = new Map<Entry['read'], string>();

  constructor(
    readonly location: string,
    files: Entry[],
    readonly warnings: string[],
  ) {
    this.add(files);
  }

  /** They replace those of the same path. */
  add(files: Entry[]): void {
    for (const file of files) this.byPath.set(pathText(file), file);
    this.files = [...this.byPath.values()].sort((a, b) => comparePaths(a.path, b.path));
  }

  /** The first of these that exists. */
  find(...paths: string[]): Entry | undefined {
    return paths.map((path) => this.byPath.get(path.replace(/^\.\//, ''))).find(Boolean);
  }

  require(path: string, namedIn: Entry): Entry {
    return this.find(path) ?? this.refuse(namedIn, `it names ${path}, which is missing`);
  }

  /** With their whole paths. */
  under(folder: string): Entry[] {
    return this.files.filter((file) => pathText(file).startsWith(`${folder}/`));
  }

  warn(warning: string): void {
    if (!this.warnings.includes(warning)) this.warnings.push(warning);
  }

  refuse(subject: Pick<Entry, 'path'> | undefined, reason: string): never {
    throw new Error([this.location, ...(subject ? [pathText(subject)] : []), reason].join(': '));
  }

  about<Result>(file: Pick<Entry, 'path'>, work: () => Result | Promise<Result>): Promise<Result> {
    return naming(`${this.location}: ${pathText(file)}`, work);
  }

  async bytes(file: Entry): Promise<Buffer> {
    if (file.size > MAX_FILE_BYTES) this.refuse(file, `it is larger than ${MAX_FILE_BYTES / MIB} MiB`);
    const bytes = await this.about(file, () => file.read());
    const exists = (path: string): boolean => this.byPath.has(path);
    this.tell(file, suspectFile(file, bytes, exists));
    return bytes;
  }

  async checkFolderLinks(): Promise<void> {
    for (const file of this.files.filter(mayStandForFolder)) {
      // One that cannot be read is a fault only if it is needed.
      const bytes = await file.read().catch(() => undefined);
      if (bytes) this.tell(file, suspectFolder(file, bytes, this.files));
    }
  }

  async text(file: Entry): Promise<string> {
    const known = this.texts.get(file.read);
    if (known !== undefined) return known;
    const { text, isGuess } = decodeText(await this.bytes(file));
    if (isGuess) this.warnOfGuess(file);
    this.texts.set(file.read, text);
    return text;
  }

  /** Of a module or a header. */
  async source(file: Entry, language: string): Promise<string> {
    const { text, isGuess } = decodeSource(await this.bytes(file), language);
    if (isGuess) this.warnOfGuess(file);
    return text;
  }

  /** The source that a run starts from, which has the same cap as a student's. */
  async program(file: Entry, language: string): Promise<string> {
    const bytes = await this.bytes(file);
    const read = (): Promise<Buffer> => Promise.resolve(bytes);
    const { source, isGuess } = await this.about(file, () => readProgram({ ...file, read }, language));
    if (isGuess) this.warnOfGuess(file);
    return source;
  }

  private tell(file: Entry, suspicion: Suspicion | undefined): void {
    if (suspicion?.isSure) this.refuse(file, suspicion.reason);
    if (suspicion) this.warn(`${pathText(file)}: ${suspicion.reason}`);
  }

  private warnOfGuess(file: Entry): void {
    this.warn(`${pathText(file)} ${GUESSED_ENCODING_NOTE}`);
  }
}
