import type { Language, LanguageDescription } from '../run/language.js';
import type { FrontEnd } from './front-end.js';
import { inspect } from './inspect/inspect.js';
import { EngineProgram } from './program.js';
import { ReplSession } from './repl-session.js';
import { TestedProgram } from './tested-program.js';

/** The teaching languages have no releases of their own. Piston's clients have this one pinned. */
const VERSION = '1.0.0';

export interface EngineLanguage extends Language {
  frontEnd: FrontEnd;
}

/** Makes a language of a front end, to be run by the engine. */
export function engineLanguage(
  description: Omit<LanguageDescription, 'version'>,
  frontEnd: FrontEnd,
): EngineLanguage {
  return {
    ...description,
    version: VERSION,
    frontEnd,
    load: ({ source, testCode }) =>
      testCode === undefined
        ? new EngineProgram(frontEnd, source)
        : new TestedProgram(frontEnd, source, testCode),
    inspect: (source, stage) => inspect(frontEnd, source, stage),
    openSession: (limits, host) => new ReplSession(frontEnd, limits, host),
  };
}
