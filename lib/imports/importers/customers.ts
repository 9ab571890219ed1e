import { isNull, sql } from 'drizzle-orm';
import { type Customer, customers } from '@/db/schema/customers';
import { findCustomer } from '@/lib/customers/find';
import { insertCustomer } from '@/lib/customers/save';
import { type CustomerInput, customerInput } from '@/lib/customers/schemas';
import type { Context } from '@/lib/operation/context';
import { parseInput } from '@/lib/operation/parse-input';
import { findRow } from '@/lib/operation/rows';
import { type Importer, oneByOne } from '../importer';
import { textOf } from '../table/cells';
import type { Field } from '../table/header';
import type { Row } from '../table/row';
import { countryCode } from './countries';

const FIELDS: Field[] = [
  {
    key: 'external_id',
    label: 'Your id',
    aliases: 'customer id,customer number,customer no,client id,account id,id,reference,kundennummer',
  },
  {
    key: 'name',
    label: 'Name',
    required: true,
    aliases:
      'customer name,company name,company,client name,full name,organization,organisation,customer,client,firma,kunde,nom,nombre,naam',
  },
  {
    key: 'email',
    label: 'E-mail',
    required: true,
    aliases: 'email address,billing email,customer email,contact email,mail,e-mail-adresse,courriel,correo',
  },
  { key: 'phone', label: 'Phone', aliases: 'phone number,telephone,tel,telefon' },
  {
    key: 'line1',
    label: 'Address',
    aliases: 'address line 1,address 1,street address,street,straße,adresse',
  },
  { key: 'line2', label: 'Address line 2', aliases: 'address 2' },
  { key: 'city', label: 'City', aliases: 'address city,town,ort,stadt,ville,ciudad,plaats' },
  { key: 'region', label: 'State or region', aliases: 'address region,address state,state,province,county' },
  {
    key: 'postal_code',
    label: 'Postal code',
    aliases: 'address postal code,postcode,zip,zip code,plz,code postal',
  },
  { key: 'country', label: 'Country', aliases: 'address country,country code,land,pays,país' },
  { key: 'tax_id', label: 'Tax number', aliases: 'vat,vat id,vat number,vat no,ust-idnr' },
  { key: 'tax_id_type', label: 'Kind of tax number' },
  { key: 'tax_exempt', label: 'Tax exempt' },
  { key: 'locale', label: 'Language', aliases: 'sprache,langue' },
  { key: 'timezone', label: 'Time zone', aliases: 'tz' },
];

function readAddress(row: Row): unknown {
  const line1 = row.text('line1');
  if (line1?.startsWith('{')) {
    // The dashboard's export has the whole address in one column.
    try {
      return JSON.parse(line1);
    } catch {
      throw row.refusal('line1', 'is not valid JSON');
    }
  }
  const country = row.text('country');
  const code = country && countryCode(country);
  if (country && !code)
    throw row.refusal('country', 'is not a known country', 'Use its two-letter code, such as DE.');
  const [line2, city, region] = ['line2', 'city', 'region'].map((key) => row.text(key));
  return { line1, line2, city, region, postal_code: row.text('postal_code'), country: code };
}

function readLocale(row: Row): string | undefined {
  const text = row.text('locale');
  try {
    return text && Intl.getCanonicalLocales(text.replaceAll('_', '-'))[0];
  } catch {
    return text;
  }
}

function findExisting(
  ctx: Context,
  { external_id, email, name }: CustomerInput,
): Promise<Customer | undefined> {
  if (external_id) return findCustomer(ctx, external_id);
  const same = sql`lower(${customers.email}) = lower(${email}) and lower(${customers.name}) = lower(${name})`;
  return findRow(ctx, customers, same, isNull(customers.deletedAt));
}

export const customerImporter: Importer<CustomerInput> = {
  fields: FIELDS,
  read(row) {
    const taxId = row.text('tax_id');
    const labels = Object.entries(row.group('metadata')).map(([key, cell]) => [key, textOf(cell)]);
    return parseInput(customerInput, {
      external_id: row.text('external_id') ?? null,
      name: row.text('name'),
      email: row.text('email'),
      phone: row.text('phone'),
      address: readAddress(row),
      tax_ids: taxId && [{ type: row.text('tax_id_type') ?? 'VAT', value: taxId }],
      tax_exempt: row.flag('tax_exempt'),
      locale: readLocale(row),
      timezone: row.text('timezone'),
      metadata: labels.length > 0 ? Object.fromEntries(labels) : undefined,
    });
  },
  identify: ({ external_id, email, name }) =>
    external_id
      ? `external_id "${external_id}"`
      : `name and e-mail address "${name} <${email}>"`.toLowerCase(),
  ...oneByOne<CustomerInput>(async (ctx, input) => {
    if (await findExisting(ctx, input)) return 'skipped';
    await insertCustomer(ctx, input);
    return 'created';
  }),
};
