import iconv from 'iconv-lite';
import type { Submission } from '../../judge/model.js';
import { languageOfFile } from '../../languages/registry.js';
import { MAX_SOURCE_BYTES, MIB } from '../../run/limits.js';
import { decodeText } from './decoding.js';
import { baseName, type Entry } from './entry.js';

export const HEADER = /\.(?:h|hh|hpp|hxx|inc|tpp)$/i;

/** The largest program, in UTF-32 with a mark. A larger file is not even read. */
const MAX_FILE_BYTES = 4 * MAX_SOURCE_BYTES + 4;

/** How a Python file declares its encoding, in a comment on its first or second line. */
const CODING = /^((?:[ \t]*(?:#.*)?\n)??[ \t]*#.*?coding[:=][ \t]*)([-\w.]+)/;

/** The language in which to read a file that is code, or a header. */
export function sourceLanguage(name: string): string | undefined {
  return HEADER.test(name) ? 'cpp' : languageOfFile(name)?.id;
}

/** A program is run in UTF-8, so a declaration of another encoding is obeyed here, and must then say so no longer. */
export function decodeSource(bytes: Buffer, language: string): { text: string; isGuess: boolean } {
  const decoded = decodeText(bytes);
  const [, , declared] = (language === 'python' && decoded.isGuess && CODING.exec(decoded.text)) || [];
  if (declared === undefined) return decoded;
  const isObeyed = iconv.encodingExists(declared) && !/^utf/i.test(declared);
  const { text } = isObeyed ? decodeText(Buffer.from(iconv.decode(bytes, declared))) : decoded;
  return { text: text.replace(CODING, '$1utf-8'), isGuess: !isObeyed };
}

/** `stated` is the language to use whatever the extension is. */
export async function readProgram(
  file: Omit<Entry, 'isFolder'>,
  stated: string | undefined,
): Promise<Submission & { isGuess: boolean }> {
  const language = stated ?? languageOfFile(baseName(file))?.id;
  if (language === undefined) throw new Error('its extension names no language; give one with --language');
  const decoded = file.size > MAX_FILE_BYTES ? undefined : decodeSource(await file.read(), language);
  if (!decoded || Buffer.byteLength(decoded.text) > MAX_SOURCE_BYTES) {
    throw new Error(`it is too large: a program may be at most ${MAX_SOURCE_BYTES / MIB} MiB`);
  }
  return { language, source: decoded.text, isGuess: decoded.isGuess };
}
