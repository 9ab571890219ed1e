// Logs name a customer without belonging to one, so their rows are found by what they say.
import { type SQL, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Customer } from '@/db/schema/customers';
import { decrypt, encrypt } from '@/lib/core/crypto';
import { addMilliseconds, SECOND_MS, wallClock } from '@/lib/core/time';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { forgetAnswersAbout } from '@/lib/operation/idempotency';
import { defineJob, enqueue } from '@/lib/operation/jobs';
import { rowsOf } from './tables';

// Anything shorter would match rows that have nothing to do with the customer.
const MIN_DETAIL_LENGTH = 3;

const REQUEST_LOG_DELAY_MS = 10 * SECOND_MS;

const detailsSchema = z.object({
  names: z.array(z.string()),
  emails: z.array(z.string()),
  /** Their id, and each external id that they have had. */
  references: z.array(z.string()),
});

type Details = z.output<typeof detailsSchema>;

/** What the customer and their contacts are called, and have been called before. */
async function loadDetails(ctx: TransactionContext, customer: Customer): Promise<Details> {
  const theirs = rowsOf(ctx, {}, customer.id);
  const known = await ctx.db.execute<{
    name: string | null;
    email: string | null;
    reference: string | null;
  }>(sql`
    select data ->> 'name' as name, data ->> 'email' as email, data ->> 'external_id' as reference
    from events where ${theirs} and type in ('customer.created', 'customer.updated', 'contact.created', 'contact.updated')
    union select name, email, null from contacts where ${theirs}
    union select null, recipient, null from emails where ${theirs}
    union select null, null, reference from provider_customers where ${theirs}`);
  const present = (values: (string | null)[]): string[] => [
    ...new Set(values.filter((value) => value !== null)),
  ];
  return {
    names: present([customer.name, ...known.map(({ name }) => name)]),
    emails: present([customer.email, ...known.map(({ email }) => email)]),
    references: present([customer.id, customer.externalId, ...known.map(({ reference }) => reference)]),
  };
}

/** Whether the text has any of these as a whole word, in any case. */
function mentions(text: SQL, details: string[]): SQL {
  const escaped = details
    .filter((detail) => detail.length >= MIN_DETAIL_LENGTH)
    .map((detail) => detail.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  if (escaped.length === 0) return sql`false`;
  return sql`(${text}) ~* ${`(^|[^[:alnum:]])(${escaped.join('|')})($|[^[:alnum:]])`}`;
}

async function eraseRequestLogs(ctx: Context, { names, emails, references }: Details): Promise<void> {
  const segments = [...references, ...references.map(encodeURIComponent)];
  await ctx.db.execute(sql`
    delete from request_logs where environment_id = ${ctx.environment.id} and (
      exists (select from unnest(string_to_array(path, '/')) segment where segment in ${segments})
      or ${mentions(sql`error_message`, [...names, ...emails, ...references])})`);
}

/** Requests are logged shortly after they are answered, so the last few, and the erasure's own, come late. */
export const lateLogErasure = defineJob({
  name: 'retention.erase_request_logs',
  payload: z.object({ sealed: z.string() }),
  run: (ctx, { sealed }) => eraseRequestLogs(ctx, detailsSchema.parse(JSON.parse(decrypt(sealed)))),
});

/** Comes before the customer's own rows go, since it learns from them what to look for. */
export async function eraseMentions(ctx: TransactionContext, customer: Customer): Promise<void> {
  const details = await loadDetails(ctx, customer);
  const { names, emails, references } = details;
  const everything = [...names, ...emails, ...references];
  const here = sql`environment_id = ${ctx.environment.id}`;
  const theirs = rowsOf(ctx, {}, customer.id);

  const statements = [
    sql`delete from rejected_usage_events where ${here} and (customer in ${references} or ${mentions(sql`payload`, emails)})`,
    sql`update import_errors set message = 'This row concerned a customer who has been erased.'
      where ${here} and ${mentions(sql`message`, everything)}`,
    sql`update stripe_objects set problem = 'This concerned a customer who has been erased.'
      where ${here} and ${mentions(sql`problem`, everything)}`,
    sql`delete from emails where ${here} and kind = 'notification'
      and ${mentions(sql`concat(subject, ' ', content)`, [...names, ...emails, customer.id])}`,
    // The row stays, so that the provider's next copy of the event is still known to be a repeat.
    sql`update provider_events set payload = 'null' where ${here} and (${mentions(sql`payload`, emails)} or subject_reference in (
      select provider_reference from payments where ${theirs}
      union all select provider_reference from checkout_attempts where ${theirs}
      union all select provider_reference from subscriptions where ${theirs}))`,
    // These are then erased with the rest of the customer's entries.
    sql`update audit_entries set customer_id = ${customer.id} where ${here} and customer_id is null and (
      input ->> 'customer' in ${references}
      or object_id in (select object_id from events where ${theirs} union all select id from bin_items where ${theirs})
      or (actor_type = 'visitor' and ${mentions(sql`input::text`, emails)}))`,
  ];
  for (const statement of statements) await ctx.db.execute(statement);
  await forgetAnswersAbout(ctx, customer.id);
  await eraseRequestLogs(ctx, details);
  const runAt = addMilliseconds(wallClock(), REQUEST_LOG_DELAY_MS);
  await enqueue(ctx, lateLogErasure, { sealed: encrypt(JSON.stringify(details)) }, { runAt });
}
