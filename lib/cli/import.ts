import { Argument, Command, Option } from 'commander';

function addMapping(pair: string, earlier: string[] = []): string[] {
  return [...earlier, pair];
}

export const importCommand = new Command('import')
  .description('import a CSV or xlsx file; BILLWRIGHT_KEY chooses the environment')
  .addArgument(
    new Argument('<kind>').choices(['customers', 'subscriptions', 'invoices', 'balances', 'usage']),
  )
  .argument('<file>')
  .option('--dry-run', 'list what would be refused, and save nothing')
  .option('--map <field=heading>', 'read a field from this column; repeat it for several', addMapping)
  .addOption(new Option('--date-order <order>', 'how to read 03/04/2025').choices(['dmy', 'mdy', 'ymd']))
  .addOption(new Option('--decimal-mark <mark>', 'how to read 1,234').choices(['.', ',']))
  .option('--timezone <zone>', 'for times that name none (default: UTC)')
  .option('--currency <code>', 'for rows that name none')
  .option('--encoding <name>', 'for text that is not Unicode, such as windows-1250')
  .option('--sheet <name>', 'the sheet of a workbook')
  .option('--url <address>', 'where Billwright runs (default: BILLWRIGHT_URL, or http://127.0.0.1:3000)')
  .action(async (kind, file, options) => (await import('./import/send-file')).sendFile(kind, file, options));
