// An invoice line in plain words and arithmetic. It words the steps that the calculation saved, and works nothing out again.
import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { plans, planVersions } from '@/db/schema/catalog';
import { type Invoice, type InvoiceLine, invoiceLines } from '@/db/schema/invoices';
import { notFound } from '@/lib/core/errors';
import { localeField, referenceField } from '@/lib/core/fields';
import { stepSchema } from '@/lib/core/lines';
import { sumAmounts } from '@/lib/core/money';
import { type Wording, wordingFor } from '@/lib/core/wording';
import { ownerOf } from '@/lib/customers/find';
import { requireInvoice } from '@/lib/invoices/find';
import type { Context } from '@/lib/operation/context';
import { listFields } from '@/lib/operation/list';
import { requireRow, visible } from '@/lib/operation/rows';
import { evidenceFields, findEvidence } from './evidence';
import { lineDescription } from './line-text';
import { describeSteps } from './step-text';

export const explanationInput = z.strictObject({
  id: referenceField,
  position: z.coerce.number<number | string>().int().min(0).max(100_000),
  locale: localeField.optional().describe("By default, the customer's."),
  cursor: listFields.cursor.describe('For older usage events.'),
});

const rowSchema = z.object({
  text: z.string(),
  arithmetic: z.string().nullable(),
  amount: z.string().nullable(),
});

export const explanationSchema = z
  .object({
    description: z.string(),
    summary: z.string(),
    calculation: z.array(rowSchema).describe("How the line's amount came about, worded and formatted."),
    totals: z
      .array(rowSchema)
      .describe('From that amount, through discount and tax, to what it adds to the invoice.'),
    steps: z.array(stepSchema).describe('The calculation as it was saved.'),
    ...evidenceFields,
  })
  .meta({ id: 'Explanation' });

export type Explanation = z.output<typeof explanationSchema>;

async function summarize(ctx: Context, { t, period }: Wording, line: InvoiceLine): Promise<string> {
  const version = line.planVersionId
    ? await requireRow(ctx, planVersions, line.planVersionId, 'plan version')
    : null;
  const plan = version && (await requireRow(ctx, plans, version.planId, 'plan'));
  const sentences = [
    plan ? t(`type.${line.type}`, { plan: plan.name }) : t('type.one_off'),
    line.periodStart && line.periodEnd && t('period', { period: period(line.periodStart, line.periodEnd) }),
    version && (version.negotiatedFor ? t('negotiated') : t('version', { version: version.version })),
  ];
  return sentences.filter(Boolean).join(' ');
}

function totalsOf(
  words: Wording,
  { amount, discount, taxes }: InvoiceLine,
  { currency }: Invoice,
): Explanation['totals'] {
  const { t } = words;
  const row = (text: string, minor: number): z.output<typeof rowSchema> => ({
    text,
    arithmetic: null,
    amount: words.money(minor, currency),
  });
  const taxRows = taxes.map((tax) => {
    const facts = {
      name: tax.name,
      percent: words.percent(tax.percent),
      base: words.money(tax.taxable_amount, currency),
    };
    return row(t(tax.inclusive ? 'taxIncluded' : 'tax', facts), tax.amount);
  });
  const changes = [...(discount === 0 ? [] : [row(t('discount'), -discount)]), ...taxRows];
  const total = sumAmounts([
    amount,
    -discount,
    ...taxes.filter(({ inclusive }) => !inclusive).map((tax) => tax.amount),
  ]);
  return [row(t('amount'), amount), ...changes, ...(changes.length > 0 ? [row(t('total'), total)] : [])];
}

export async function explainLine(
  ctx: Context,
  input: z.output<typeof explanationInput>,
): Promise<Explanation> {
  const invoice = await requireInvoice(ctx, input.id);
  const [line] = await ctx.db
    .select()
    .from(invoiceLines)
    .where(
      visible(
        ctx,
        invoiceLines,
        eq(invoiceLines.invoiceId, invoice.id),
        eq(invoiceLines.position, input.position),
      ),
    );
  if (!line) throw notFound('line', String(input.position), 'position');

  const customer = await ownerOf(ctx, invoice);
  const reader = { locale: input.locale ?? customer.locale, timezone: customer.timezone };
  const [words, documentWords] = [wordingFor(reader, 'explain'), wordingFor(reader, 'documents')];
  const calculation = describeSteps(documentWords, line, invoice.currency).map(
    ({ text, quantity, unitAmount, amount }) => ({
      text,
      arithmetic: unitAmount ? `${quantity} × ${unitAmount}` : (quantity ?? null),
      amount: amount ?? null,
    }),
  );
  return {
    description: lineDescription(documentWords, line),
    summary: await summarize(ctx, words, line),
    calculation,
    totals: totalsOf(words, line, invoice),
    steps: line.steps,
    ...(await findEvidence(ctx, invoice, line, input.cursor)),
  };
}
