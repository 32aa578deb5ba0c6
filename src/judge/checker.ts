/** A program that decides whether an output is right. */
import { type Offer, requireLanguage } from '../languages/registry.js';
import type { Program, RunOutcome } from '../run/program.js';
import { whyInvalid } from './admission.js';
import type { CheckerComparison, CheckerProtocol, Launch, TestCase } from './model.js';
import { cms } from './protocols/cms.js';
import { icpc } from './protocols/icpc.js';
import { paddock } from './protocols/paddock.js';
import { arbiterRun, type Protocol, type Ruling } from './protocols/protocol.js';
import { testlib } from './protocols/testlib.js';

const PROTOCOLS: Record<CheckerProtocol, Protocol> = { paddock, icpc, testlib, cms };

export function whyBadChecker(checker: Omit<CheckerComparison, 'limits'>, offer: Offer): string | undefined {
  const objection = whyInvalid(checker, offer);
  if (objection) return `compare.${objection}`;
  const { name, hasFiles } = requireLanguage(checker.language);
  if (checker.mode === 'interactor' && !hasFiles)
    return `compare.language: an interactor needs files and exit codes, which ${name} lacks`;
  const { protocol = 'paddock' } = checker;
  if (hasFiles || protocol === 'paddock') return undefined;
  return `compare.protocol: ${protocol} needs files and exit codes, which ${name} lacks; use paddock`;
}

export class Checker {
  private readonly protocol: Protocol;
  /** It serves every test, unless the protocol brings files. */
  private plain: Program | undefined;

  constructor(private readonly comparison: CheckerComparison) {
    this.protocol = PROTOCOLS[comparison.protocol ?? 'paddock'];
  }

  /** The run that checks this output. */
  runFor(test: TestCase, output: string): { program: Program; launch: Launch } {
    const call = this.protocol.call(test, output);
    const { code, launch } = arbiterRun(this.comparison, test, call);
    const load = (): Program => requireLanguage(this.comparison.language).load(code);
    return { program: call.files ? load() : (this.plain ??= load()), launch };
  }

  ruling(outcome: RunOutcome, test: TestCase): Ruling {
    return this.protocol.ruling(outcome, test);
  }
}
