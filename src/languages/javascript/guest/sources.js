// The program's files as QuickJS was given them, and stack traces in terms of the files themselves.
import { HOME } from './host.js';
import { keepLastMatchFor } from './last-match.js';

const TEST_FILE = '<test>';

/** By path. Each is evaluated with one line of ours above it, and perhaps a test's code below. */
const sources = new Map();

/** The places of an error, innermost first. */
const placesOfErrors = new WeakMap();

export function addSource(path, text, testCode) {
  sources.set(path, { text, testCode });
  keepLastMatchFor(text + (testCode ?? ''));
}

export function shownName(path) {
  return path.startsWith(`${HOME}/`) ? path.slice(HOME.length + 1) : path;
}

function placeOf(site) {
  const path = site.getFileName();
  if (!sources.has(path)) return undefined;
  const { text, testCode } = sources.get(path);
  const lines = text.split('\n');
  const name = site.getFunctionName() || '<anonymous>';
  const [line, column] = [site.getLineNumber() - 1, site.getColumnNumber()];
  if (line <= lines.length) return { name, file: shownName(path), line, column, text: lines[line - 1] };
  const testLines = testCode?.split('\n');
  const testLine = Math.min(Math.max(line - lines.length - 1, 1), testLines?.length);
  if (testLines) return { name, file: TEST_FILE, line: testLine, column, text: testLines[testLine - 1] };
  // What is left open is noticed only in our own last line.
  const last = text.trimEnd().split('\n');
  return {
    name,
    file: shownName(path),
    line: last.length,
    column: last.at(-1).length + 1,
    text: last.at(-1),
    isPastEnd: true,
  };
}

/** V8's form, with the message first and none of our frames. */
Error.prepareStackTrace = (error, sites) => {
  const places = sites.map(placeOf).filter(Boolean);
  // A syntax error comes here again as it leaves the layer, with no place.
  if (!placesOfErrors.get(error)?.length) placesOfErrors.set(error, places);
  if (error instanceof SyntaxError && places[0]?.isPastEnd) error.message = 'Unexpected end of input';
  const frames = places.map(({ name, file, line, column }) => {
    const place = `${file}:${line}:${column}`;
    return `\n    at ${name.startsWith('<') ? place : `${name} (${place})`}`;
  });
  return Error.prototype.toString.call(error) + frames.join('');
};
Error.stackTraceLimit = 20;

export function placesOf(error) {
  return placesOfErrors.get(error) ?? [];
}

export function isInTest() {
  return placesOf(new Error())[0]?.file === TEST_FILE;
}
