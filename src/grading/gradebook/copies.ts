/** The filled gradebooks in a folder of results. One that outlives its run could be uploaded with old marks. */
import { createHash } from 'node:crypto';
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';

export const COPY_NAMES = ['csv', 'xlsx'].map(copyName);

/** The part of the results that says which copies their run wrote. */
const record = z.object({ gradebooks: z.record(z.string(), z.string()) });

export function copyName(extension: string): string {
  return `gradebook.${extension}`;
}

export function digestOf(bytes: Buffer): string {
  return createHash('sha256').update(bytes).digest('hex');
}

async function recordedDigests(resultsFile: string): Promise<Record<string, string>> {
  try {
    return record.parse(JSON.parse(await readFile(resultsFile, 'utf8'))).gradebooks;
  } catch {
    return {};
  }
}

/**
 * Removes the copies that are not `current`, but only if they are byte for byte what the run of `resultsFile` wrote.
 * Gives a warning for each, removed or not.
 */
export async function retireCopies(out: string, resultsFile: string, current: string[]): Promise<string[]> {
  const warnings: string[] = [];
  for (const name of COPY_NAMES.filter((each) => !current.includes(each))) {
    const file = join(out, name);
    try {
      if (digestOf(await readFile(file)) === (await recordedDigests(resultsFile))[name]) {
        await rm(file);
        warnings.push(`${file} held the marks of an earlier run, so it was removed`);
        continue;
      }
    } catch (error) {
      // Any other failure, as when Excel has it open, leaves it there.
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') continue;
    }
    warnings.push(
      `${file} is from an earlier run, or is your own: it does not have this run's marks, so do not upload it for them`,
    );
  }
  return warnings;
}
