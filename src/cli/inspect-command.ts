import { type Command, Option } from 'commander';
import { STAGES } from '../run/language.js';
import type { InspectOptions } from './inspect.js';
import { languageOption } from './options.js';

export function addInspectCommand(paddock: Command): void {
  paddock
    .command('inspect')
    .description("show a teaching language's program as tokens, tree, IR or generated code")
    .argument('<file>', 'the program; its extension gives the language')
    .addOption(new Option('-s, --stage <stage>', 'what to show').choices(STAGES).default('ir'))
    .addOption(languageOption())
    .action(async (file: string, options: InspectOptions) =>
      (await import('./inspect.js')).inspect(file, options),
    );
}
