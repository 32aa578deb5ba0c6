import type { Language, LanguageDescription } from '../run/language.js';
import type { FrontEnd } from './front-end.js';
import { EngineProgram } from './program.js';
import { ReplSession } from './repl-session.js';

export interface EngineLanguage extends Language {
  frontEnd: FrontEnd;
}

/** Makes a language of a front end, to be run by the engine. */
export function engineLanguage(description: LanguageDescription, frontEnd: FrontEnd): EngineLanguage {
  return {
    ...description,
    frontEnd,
    load: ({ source }) => new EngineProgram(frontEnd, source),
    openSession: (limits, host) => new ReplSession(frontEnd, limits, host),
  };
}
