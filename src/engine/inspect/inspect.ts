/** Shows a program at each stage, for people. Nothing reads these listings back. */
import type { Inspection, Stage } from '../../run/language.js';
import { countCodePoints, normalizeText } from '../../run/source-text.js';
import { compileForArena } from '../arena/compiler/compile.js';
import { TooLargeToCompile } from '../compiler/survey.js';
import type { FrontEnd } from '../front-end.js';
import type { FunctionDefinition } from '../ir.js';
import { isStackOverflow, rejectionFor } from '../parse.js';
import { Resolver } from '../resolver/resolver.js';
import { listCode } from './code-listing.js';
import { listIr } from './ir-listing.js';
import { listTree } from './tree-listing.js';

function listTokens(frontEnd: FrontEnd, source: string): string[] {
  let [line, column, reached] = [1, 1, 0];
  return frontEnd.tokenize(source).map(({ kind, text, at }) => {
    // From the last token, because locating each from the start would take quadratic time.
    const passed = source.slice(reached, at).split('\n');
    line += passed.length - 1;
    column = (passed.length > 1 ? 1 : column) + countCodePoints(passed.at(-1) ?? '');
    reached = at;
    return `${`${line}:${column}`.padEnd(7)} ${kind.padEnd(7)} ${text.replaceAll('\n', '\\n')}`.trimEnd();
  });
}

function arenaNote({ kernels }: FrontEnd, main: FunctionDefinition): string[] {
  if (!kernels) return [];
  const code = compileForArena(main, kernels);
  const note = typeof code === 'string' ? `does not take this program: ${code}` : 'tries this program first';
  return [`// The arena ${note}`];
}

function list(frontEnd: FrontEnd, source: string, stage: Stage): string[] {
  if (stage === 'tokens') return listTokens(frontEnd, source);
  const tree = frontEnd.parse(source, false);
  if (stage === 'tree') return listTree(tree);
  const main = new Resolver(frontEnd, source, false).program(source, tree);
  return stage === 'ir' ? listIr(main) : [...listCode(main), ...arenaNote(frontEnd, main)];
}

export function inspect(frontEnd: FrontEnd, rawSource: string, stage: Stage): Inspection {
  const source = normalizeText(rawSource);
  try {
    return { text: list(frontEnd, source, stage).join('\n') };
  } catch (error) {
    if (error instanceof TooLargeToCompile)
      return { stderr: `This program is only ever interpreted: ${error.message}\n` };
    // The caller's stack may be far smaller than a worker's, so this need not be a syntax error.
    if (isStackOverflow(error)) return { stderr: 'The program nests too deeply to be shown\n' };
    return { stderr: rejectionFor(frontEnd, source, error).rejection.stderr };
  }
}
