import { eq, exists } from 'drizzle-orm';
import { z } from 'zod';
import { BANK_LINE_STATUSES, bankStatementLines, type BankLine, bankLines } from '@/db/schema/reconciliation';
import { invalidState } from '@/lib/core/errors';
import { nameField, referenceField } from '@/lib/core/fields';
import type { Context } from '@/lib/operation/context';
import { filterBy, listFields, listOutput, listRows, searchField, searchIn } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { requireRow, updateRow, visible } from '@/lib/operation/rows';
import { loadCandidates } from './candidates';
import { addMatch, announceLine, assertUnmatched, lockLine } from './lines';
import { matchInput, matchLine } from './match';
import { POSTING_ACCOUNTS, postToAccount } from './posting';
import { bankLineSchema, type BankLineView, presentLines } from './schemas';
import { suggester, suggestionSchema } from './suggest';
import { unmatchLine } from './unmatch';

const suggestedLineSchema = bankLineSchema.extend({
  suggestions: z.array(suggestionSchema).describe('The best first.'),
});

export type SuggestedLine = z.output<typeof suggestedLineSchema>;

async function withSuggestions(ctx: Context, lines: BankLine[]): Promise<SuggestedLine[]> {
  const suggest = suggester(await loadCandidates(ctx, lines));
  const suggestions = lines.map(suggest);
  return (await presentLines(ctx, lines)).map((view, at) => ({
    ...view,
    suggestions: suggestions[at] ?? [],
  }));
}

export const listBankLines = defineOperation({
  name: 'bank_lines.list',
  summary: 'List bank lines, with suggested matches',
  kind: 'read',
  method: 'GET',
  path: '/bank_lines',
  permission: 'books:read',
  input: z.strictObject({
    ...listFields,
    search: searchField.describe('Part of a name or a reference.'),
    status: z.enum(BANK_LINE_STATUSES).optional(),
    statement: referenceField.optional(),
    sort: z.enum(['booked_on', 'amount']).default('booked_on'),
  }),
  output: listOutput(suggestedLineSchema),
  async run(ctx, { statement, ...input }) {
    const inStatement = ctx.db
      .select()
      .from(bankStatementLines)
      .where(
        visible(
          ctx,
          bankStatementLines,
          filterBy(bankStatementLines.statementId, statement),
          eq(bankStatementLines.lineId, bankLines.id),
        ),
      );
    const page = await listRows(ctx, bankLines, input, {
      where: [
        searchIn([bankLines.counterparty, bankLines.reference], input.search),
        filterBy(bankLines.status, input.status),
        statement ? exists(inStatement) : undefined,
      ],
      sortBy: input.sort === 'amount' ? bankLines.amount : bankLines.bookedOn,
    });
    return { ...page, data: await withSuggestions(ctx, page.data) };
  },
});

export const getBankLine = defineOperation({
  name: 'bank_lines.get',
  summary: 'Get a bank line, with suggested matches',
  kind: 'read',
  method: 'GET',
  path: '/bank_lines/{id}',
  permission: 'books:read',
  input: z.strictObject({ id: referenceField }),
  output: suggestedLineSchema,
  async run(ctx, { id }) {
    const [view] = await withSuggestions(ctx, [await requireRow(ctx, bankLines, id, 'bank line')]);
    return view as SuggestedLine;
  },
});

export const matchBankLines = defineOperation({
  name: 'bank_lines.match',
  summary: 'Match bank lines to invoices, all or none',
  kind: 'write',
  method: 'POST',
  path: '/bank_matches',
  permission: 'books:write',
  movesMoney: true,
  input: z.strictObject({
    matches: z.array(matchInput).min(1).max(100),
    confirm_overpayment: z
      .boolean()
      .default(false)
      .describe('Send what is above the amount due to the credit balance.'),
  }),
  output: z.object({ lines: z.array(bankLineSchema) }),
  async run(ctx, { matches, confirm_overpayment }) {
    const touched = new Map<string, BankLine>();
    for (const match of matches) touched.set(match.line, await matchLine(ctx, match, confirm_overpayment));
    const lines: BankLineView[] = [];
    for (const line of touched.values()) lines.push(await announceLine(ctx, line));
    return { lines };
  },
});

export const postBankLine = defineOperation({
  name: 'bank_lines.post',
  summary: 'Post what is left of a bank line to a ledger account',
  kind: 'write',
  method: 'POST',
  path: '/bank_lines/{id}/post',
  permission: 'books:write',
  movesMoney: true,
  input: z.strictObject({
    id: referenceField,
    account: z.enum(POSTING_ACCOUNTS),
    note: nameField.optional(),
  }),
  output: bankLineSchema,
  async run(ctx, { id, account, note }) {
    const line = await lockLine(ctx, id);
    assertUnmatched(line, 'posted');
    const amount = line.remaining;
    await postToAccount(ctx, line, { account, amount, description: note ?? `Bank line of ${line.bookedOn}` });
    return announceLine(ctx, await addMatch(ctx, line, { kind: 'posted', amount, account }, note));
  },
});

export const rejectBankLine = defineOperation({
  name: 'bank_lines.reject',
  summary: 'Set aside what is left of a bank line, as nothing to do with billing',
  kind: 'write',
  method: 'POST',
  path: '/bank_lines/{id}/reject',
  permission: 'books:write',
  input: z.strictObject({ id: referenceField, note: nameField.optional() }),
  output: bankLineSchema,
  async run(ctx, { id, note }) {
    assertUnmatched(await lockLine(ctx, id), 'rejected');
    return announceLine(ctx, await updateRow(ctx, bankLines, id, { status: 'rejected', note }));
  },
});

export const unmatchBankLine = defineOperation({
  name: 'bank_lines.unmatch',
  summary: "Undo a bank line's matches, posting or rejection",
  kind: 'write',
  method: 'POST',
  path: '/bank_lines/{id}/unmatch',
  permission: 'books:write',
  movesMoney: true,
  input: z.strictObject({ id: referenceField }),
  output: bankLineSchema,
  async run(ctx, { id }) {
    const line = await lockLine(ctx, id);
    if (line.status === 'unmatched' && line.remaining === line.amount) {
      throw invalidState(
        'This line is unmatched, so there is nothing to undo.',
        'It can be matched, posted or rejected.',
      );
    }
    return announceLine(ctx, await unmatchLine(ctx, line));
  },
});
