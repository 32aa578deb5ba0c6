import type { Submission } from '../../judge/model.js';
import { languageOfFile } from '../../languages/registry.js';
import { MAX_SOURCE_BYTES, MIB } from '../../run/limits.js';
import { decodeText } from './decoding.js';
import { baseName, type Entry } from './entry.js';

/** The largest program, in UTF-32 with a mark. A larger file is not even read. */
const MAX_FILE_BYTES = 4 * MAX_SOURCE_BYTES + 4;

/** `stated` is the language to use whatever the extension is. */
export async function readProgram(
  file: Omit<Entry, 'isFolder'>,
  stated: string | undefined,
): Promise<Submission & { isGuess: boolean }> {
  const language = stated ?? languageOfFile(baseName(file))?.id;
  if (language === undefined) throw new Error('its extension names no language; give one with --language');
  const decoded = file.size > MAX_FILE_BYTES ? undefined : decodeText(await file.read());
  if (!decoded || Buffer.byteLength(decoded.text) > MAX_SOURCE_BYTES) {
    throw new Error(`it is too large: a program may be at most ${MAX_SOURCE_BYTES / MIB} MiB`);
  }
  return { language, source: decoded.text, isGuess: decoded.isGuess };
}
