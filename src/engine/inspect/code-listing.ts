import { generate } from '../compiler/compile.js';
import type { Meaning } from '../compiler/constants.js';
import type { FunctionDefinition } from '../ir.js';
import { functionName } from './ir-listing.js';
import { constantText, guardText, indented, operationText } from './wording.js';

function meaningText(meaning: Meaning): string {
  if (typeof meaning !== 'object') return `the name of a callee: ${meaning ?? 'none'}`;
  if (meaning.kind === 'constant') return constantText(meaning.value);
  if (meaning.kind === 'apply') return `the operation ${operationText(meaning.operation)}`;
  if (meaning.kind === 'guard') return `a guard for ${guardText(meaning.guard)}`;
  return meaning.kind === 'closure' ? `the function ${functionName(meaning.definition)}` : 'a fault';
}

/** The generated JavaScript, and then what its constants are. It holds no strings, so every brace is a block's. */
export function listCode(main: FunctionDefinition): string[] {
  const { code, constants } = generate(main);
  let depth = 0;
  const lines = code
    .toString()
    .split('\n')
    .map((line) => {
      const before = line.startsWith('}') ? depth - 1 : depth;
      depth += line.split('{').length - line.split('}').length;
      return indented(before, line.trim().replace(/ {2,}/g, ' '));
    });
  return [
    ...lines,
    ...constants.legend.map(({ name, meaning }) => `// ${name.toString()}: ${meaningText(meaning)}`),
  ];
}
