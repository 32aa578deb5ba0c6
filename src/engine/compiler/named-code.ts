/**
 * A function that its variable always holds gets a constant for its code, which V8 calls with no checks. V8 never
 * inlines a function into itself, so a small recursive one is written twice, and each twin calls the other.
 */
import { type FunctionDefinition, statementsIn } from '../ir.js';
import { type Code, js } from './code.js';
import type { Survey } from './survey.js';

/** In nodes. V8 would not inline a larger one. */
const MAX_TWIN_SIZE = 64;

export function codeName({ id }: FunctionDefinition): Code {
  return js`c${id}`;
}

function needsTwin(definition: FunctionDefinition, survey: Survey): boolean {
  const { body } = definition;
  // Functions inside it would be written twice too, and those inside them four times.
  if (survey.sizeOf(body) > MAX_TWIN_SIZE || survey.closureMakers.has(definition)) return false;
  return [...statementsIn(body)].some(
    (each) => each.kind === 'call' && each.result !== 'tail' && survey.knownCallee(each) === definition,
  );
}

/** `write` gives the function's code, with the name of its twin if it has one. */
export function declareCode(
  definition: FunctionDefinition,
  survey: Survey,
  write: (twin?: Code) => Code,
): Code {
  const name = codeName(definition);
  if (!needsTwin(definition, survey)) return js`const ${name} = ${write()};`;
  const twin = js`${name}twin`;
  return js`const ${name} = ${write(twin)};\nconst ${twin} = ${write(name)};`;
}
