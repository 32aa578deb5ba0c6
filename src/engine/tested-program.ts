/** A program with a teacher's code after it. The engine knows one text, so errors are placed again afterwards. */
import { type Program, type RunOptions, TEST_FILE } from '../run/program.js';
import type { CheckResult, Position, RunResult } from '../run/result.js';
import { lineNumberAt, normalizeText } from '../run/source-text.js';
import { diagnose } from './diagnostics.js';
import { Fault, type FaultKind } from './fault.js';
import type { FrontEnd } from './front-end.js';
import type { Site } from './ir.js';
import { EngineProgram } from './program.js';
import { PROGRAM_NAME } from './resolver/function-builder.js';

const KINDS: Partial<Record<RunResult['status'], FaultKind>> = {
  syntax_error: 'grammar',
  runtime_error: 'type',
};

function offsetOf(text: string, { line, column }: Position): number {
  const lines = text.split('\n', line);
  const before = [...(lines.pop() ?? '')].slice(0, column - 1).join('');
  return [...lines, before].join('\n').length;
}

export class TestedProgram implements Program {
  private readonly source: string;
  private readonly code: string;
  private readonly sourceLines: number;
  private readonly whole: EngineProgram;

  constructor(
    private readonly frontEnd: FrontEnd,
    source: string,
    code: string,
  ) {
    this.source = normalizeText(source);
    this.code = normalizeText(code);
    this.sourceLines = lineNumberAt(this.source, this.source.length);
    const at = this.source.length + 1;
    // Parsed apart, so that nothing left open in the source swallows the code. In a block, its names are its own.
    const parse: FrontEnd['parse'] = (_whole, _interactive, warn) => [
      ...frontEnd.parse(this.source, false, warn),
      { kind: 'block', body: frontEnd.parse(' '.repeat(at) + this.code, false), at },
    ];
    this.whole = new EngineProgram({ ...frontEnd, parse }, `${this.source}\n${this.code}`);
  }

  check(): CheckResult {
    return this.placed(this.whole.check());
  }

  run(options: RunOptions): RunResult {
    const beforeLongOperation = (partial: RunResult): void =>
      options.host.beforeLongOperation?.(this.placed(partial));
    return this.placed(this.whole.run({ ...options, host: { ...options.host, beforeLongOperation } }));
  }

  private placed<Result extends CheckResult | RunResult>(result: Result): Result {
    const { status, error } = result;
    if (!error || status === 'ok') return result;
    const fault = new Fault(status, KINDS[status] ?? 'limit', error.message, error.hint);
    const [innermost, ...callers] = (error.trace ?? []).map((entry) => this.siteOf(entry, entry.name));
    const diagnosis = diagnose(this.frontEnd, fault, innermost ?? this.siteOf(error, PROGRAM_NAME), callers);
    if (error.line <= this.sourceLines) return { ...result, ...diagnosis };
    const stderr = `In the test's code:\n${diagnosis.stderr}`;
    return { ...result, stderr, error: { ...diagnosis.error, file: TEST_FILE } };
  }

  private siteOf({ line, column }: Position, name: string): Site {
    const { source, code, sourceLines } = this;
    if (line <= sourceLines)
      return { source, offset: offsetOf(source, { line, column }), functionName: name };
    const offset = offsetOf(code, { line: line - sourceLines, column });
    return { source: code, offset, functionName: name === PROGRAM_NAME ? TEST_FILE : name };
  }
}
