/** Writes a module's functions again, with the meter in them. */
import { Op, Type } from '../binary/format.js';
import { BRANCH_HINTS, Hints, readBranchHints } from '../binary/hints.js';
import { readValueType } from '../binary/immediates.js';
import { type Signature, signatureOf } from '../binary/outline.js';
import { Reader } from '../binary/reader.js';
import { signed, Writer } from '../binary/writer.js';
import { call, parameters } from './assembly.js';
import { guardedAccess, VALUE_LOCALS } from './null-guard.js';
import type { Plan } from './plan.js';
import { plain, type Snippet, Snippets } from './snippets.js';
import { type Label, type SiteKind, Survey } from './survey.js';

/** The two that snippets use. */
const SNIPPET_LOCALS = [Type.i32, Type.i32];
const END = [Op.end];

export class BodyWriter {
  readonly code: Writer;
  readonly hints = new Hints();
  readonly writtenGlobals = new Set<number>();
  private readonly snippetsByLocal = new Map<number, Snippets>();
  /** Where the function in hand starts in `code`. */
  private bodyStart = 0;
  private readonly addedLocals: number[];
  private readonly ownHints: Map<number, Map<number, boolean>>;

  constructor(
    private readonly plan: Plan,
    expectedBytes: number,
  ) {
    this.code = new Writer(expectedBytes);
    this.ownHints = readBranchHints(
      plan.options.keepsHints ? plan.outline.customSections.get(BRANCH_HINTS) : undefined,
    );
    this.addedLocals = [...SNIPPET_LOCALS, ...(plan.options.guardsNull ? VALUE_LOCALS : [])];
  }

  add(index: number, body: Uint8Array): void {
    this.code.addCounted(() => {
      this.bodyStart = this.code.length;
      const reader = new Reader(body);
      const signature = signatureOf(this.plan.outline, index);
      const ownLocals = signature.parameters.length + this.copyLocals(reader);
      const snippets = this.snippetsFor(ownLocals);
      const instructions = reader.offset;
      const survey = new Survey(reader, this.plan, this.writtenGlobals, this.ownHints.get(index));
      const exit = this.writeEntry(index, signature, survey, snippets);

      let copied = instructions;
      for (const site of survey.sites) {
        this.code.addSpan(body, copied, site.start);
        const { kind, start, end } = site;
        if (kind === 'likely' || kind === 'unlikely')
          this.hints.branch(this.code.length - this.bodyStart, kind === 'likely');
        else if (kind === 'access')
          this.code.add(guardedAccess(body.subarray(start, end), ownLocals + SNIPPET_LOCALS.length));
        else this.writeSite(kind, site.loop, snippets, exit);
        copied = site.end;
      }
      this.code.addSpan(body, copied, body.length);
      if (exit.length > 0) {
        this.put(...exit);
        this.code.add(END);
      }
      this.hints.endFunction(index, this.plan.options.optimisesAtOnce?.(index, survey.hasLoops) ?? false);
    });
  }

  /** Gives the number of the function's own. */
  private copyLocals(reader: Reader): number {
    const groups = reader.unsigned();
    const start = reader.offset;
    let count = 0;
    for (let group = 0; group < groups; group++) {
      count += reader.unsigned();
      readValueType(reader);
    }
    this.code.addUnsigned(groups + this.addedLocals.length);
    this.code.addSpan(reader.bytes, start, reader.offset);
    for (const type of this.addedLocals) this.code.add([1, type]);
    return count;
  }

  /** Gives what must run on each way out. If there is any, the body is left inside a block that its own `end` closes. */
  private writeEntry(index: number, signature: Signature, survey: Survey, snippets: Snippets): Snippet[] {
    const { plan } = this;
    this.put(survey.hasCalls ? snippets.step : snippets.uncheckedStep);
    const interception = plan.interceptions.get(index);
    if (interception) {
      const ending = interception.replaces ? [Op.return] : signature.results.map(() => Op.drop);
      this.put(plain(parameters(signature.parameters.length), call(plan.hook(interception.name)), ending));
    }
    const exit: Snippet[] = [];
    if (survey.hasCalls && plan.options.countsDepth?.(index)) {
      this.put(snippets.descend);
      exit.push(snippets.ascend);
    }
    if (plan.weighted.has(index)) {
      this.put(snippets.takeWeight);
      exit.push(snippets.returnWeight);
    }
    if (survey.hasCatches) this.put(snippets.noteDepth);
    if (exit.length > 0) this.code.add([Op.block, ...this.blockType(signature)]);
    return exit;
  }

  private blockType({ results }: Signature): number[] {
    if (results.length > 1) return signed(this.plan.signatureIndex({ parameters: [], results }));
    return [results[0] ?? Type.none];
  }

  private writeSite(
    kind: Exclude<SiteKind, 'access' | 'likely' | 'unlikely'>,
    loop: Label | undefined,
    snippets: Snippets,
    exit: Snippet[],
  ): void {
    switch (kind) {
      case 'loopEntry':
        return loop?.usesFuel ? undefined : this.put(snippets.loadFuel);
      case 'loopHead':
        return this.put(loop?.usesFuel ? snippets.step : snippets.stepInRegister);
      case 'longPath':
        return this.put(snippets.step);
      case 'return':
        return this.put(...exit);
      case 'catch':
        return this.put(snippets.restoreDepth, snippets.step);
      default:
        return this.put(snippets[kind]);
    }
  }

  private put(...snippets: Snippet[]): void {
    for (const { bytes, unlikelyAt } of snippets) {
      if (unlikelyAt !== undefined) this.hints.branch(this.code.length - this.bodyStart + unlikelyAt, false);
      this.code.addSpan(bytes, 0, bytes.length);
    }
  }

  private snippetsFor(firstAddedLocal: number): Snippets {
    const snippets = this.snippetsByLocal.get(firstAddedLocal) ?? new Snippets(this.plan, firstAddedLocal);
    this.snippetsByLocal.set(firstAddedLocal, snippets);
    return snippets;
  }
}
