/** Runs the programs that reading and scoring a problem need. They run here even when a service does the judging. */
import type { Submission } from '../../judge/model.js';
import { MAX_LIMITS } from '../../run/limits.js';
import { Sandbox } from '../../sandbox/sandbox.js';

/** Gives its stdout, and throws if it fails. */
export type RunTool = (program: Submission & { args?: string[] }, stdin: string) => Promise<string>;

/** The sandbox is started only if it is used. */
export async function withTools<Result>(work: (run: RunTool) => Promise<Result>): Promise<Result> {
  let sandbox: Sandbox | undefined;
  try {
    return await work(async (program, stdin) => {
      sandbox ??= new Sandbox({ workers: 1, express: false });
      const { stdout, error } = await sandbox.run({ ...program, stdin, limits: MAX_LIMITS });
      if (error) throw new Error(error.message);
      return stdout;
    });
  } finally {
    await sandbox?.close();
  }
}
