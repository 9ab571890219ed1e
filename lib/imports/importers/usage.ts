import type { z } from 'zod';
import { sha256 } from '@/lib/core/crypto';
import { isAppError } from '@/lib/core/errors';
import { instantField } from '@/lib/core/fields';
import { parseInput } from '@/lib/operation/parse-input';
import { recordUsage } from '@/lib/usage/ingest/record';
import { usageEventInput } from '@/lib/usage/ingest/request';
import type { CountAlike } from '../count-alike';
import { CUSTOMER_FIELD, type Importer } from '../importer';
import { textOf } from '../table/cells';
import type { Row } from '../table/row';

const itemSchema = usageEventInput.extend({ timestamp: instantField });

type Item = z.output<typeof itemSchema>;

/** The same row gets the same id in any file, and the second of two identical rows gets another. */
function derivedId(
  { customer, feature, entity, timestamp, value, properties = {} }: Item,
  countAlike: CountAlike,
): string {
  const digest = sha256(
    JSON.stringify([customer, feature, entity, timestamp, value, Object.entries(properties).sort()]),
  );
  return `row_${digest.slice(0, 24)}_${countAlike(digest)}`;
}

function read(row: Row, countAlike: CountAlike): Item {
  const properties = Object.entries(row.group('properties')).map(([name, cell]) => [name, textOf(cell)]);
  const value = row.quantity('value');
  if (value === undefined && row.has('value')) throw row.refusal('value', 'is empty');
  const item = parseInput(itemSchema, {
    id: row.text('id'),
    customer: row.text('customer'),
    feature: row.text('feature'),
    entity: row.text('entity'),
    value,
    timestamp: row.instant('timestamp'),
    properties: properties.length > 0 ? Object.fromEntries(properties) : undefined,
  });
  return { ...item, id: item.id ?? derivedId(item, countAlike) };
}

export const usageImporter: Importer<Item> = {
  fields: [
    CUSTOMER_FIELD,
    {
      key: 'feature',
      label: 'Feature key',
      required: true,
      aliases: 'feature id,meter,metric,event name,code',
    },
    { key: 'value', label: 'Quantity', type: 'number', aliases: 'qty,units,count,usage,amount' },
    {
      key: 'timestamp',
      label: 'Time',
      type: 'date',
      required: true,
      aliases: 'date time,occurred at,created at,date',
    },
    { key: 'id', label: 'Event id', aliases: 'transaction id,identifier,idempotency key' },
    { key: 'entity', label: 'Seat or other entity', aliases: 'entity id' },
  ],
  batchSize: 2000,
  read,
  async save(ctx, items) {
    const outcomes = await recordUsage(
      ctx,
      items.map((item) => ({ ...item, intent: 'import' })),
    );
    return outcomes.map((outcome) => {
      if (isAppError(outcome)) return outcome;
      return outcome.duplicate ? 'skipped' : 'created';
    });
  },
};
