import { Command } from 'commander';
import { RepliersClient } from '../adapters/repliers/client.js';
import { pushSynonyms, repliersRules } from '../adapters/repliers/synonyms.js';
import { UsageError } from '../server/config.js';
import { sourceOptions } from '../server/vendors/source-options.js';
import { readSetup } from './options.js';
import { withCause } from './sync.js';

interface Flags {
  config: string;
  account?: string;
  dryRun?: boolean;
}

export const pushSynonymsCommand = (): Command =>
  new Command('push-synonyms')
    .description('replace a Repliers account’s synonym rules with the configuration’s')
    .requiredOption('--config <file>', 'a JSON configuration file with synonyms and a Repliers source')
    .option('--account <id>', 'the Repliers account')
    .option('--dry-run', 'print the rules, and send nothing')
    .action(async (flags: Flags) => {
      const setup = await readSetup(flags);
      const { rules, unknown } = repliersRules(setup.config.synonyms.rules);
      if (unknown.length)
        console.error(
          `Warning: Repliers has no name for ${unknown.join(', ')}. Those parts apply only on this site.`,
        );
      if (!rules.length)
        throw new UsageError(
          'The configuration has no synonyms to push. Pushing none would erase the account’s.',
        );
      if (flags.dryRun) return console.log(JSON.stringify({ rules: { synonyms: rules } }, null, 2));
      if (!flags.account) throw new UsageError('Name the account with --account.');
      const options =
        setup.config.source?.type === 'repliers' ? sourceOptions(setup.config, setup) : undefined;
      if (options?.type !== 'repliers') throw new UsageError('The configuration’s source is not Repliers.');
      const before = await pushSynonyms(new RepliersClient(options), flags.account, rules).catch(
        (error: Error) => {
          throw new Error(withCause(error));
        },
      );
      console.log(
        `Replaced ${before} rules with ${rules.length}. Repliers takes 15 to 20 minutes to apply them.`,
      );
    });
