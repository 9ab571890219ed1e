import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { readStatement } from '@/lib/reconciliation/formats/read';
import { csv, savedInEveryWay } from '../support/saved-tables';

const [ofx, camt] = ['ofx', 'camt053'].map((kind) =>
  readFileSync(`tests/support/statements/march.${kind}`, 'utf8'),
);
const TABLE = [
  ['date', 'amount', 'currency', 'name', 'reference'],
  ['2025-03-04', '1234.50', 'USD', 'Müller & Söhne', 'Order 17'],
  ['2025-03-25', '49.00', 'USD', 'Acme', 'Monthly plan'],
  ['2025-03-25', '49.00', 'USD', 'Acme', 'Monthly plan'],
  ['2025-03-31', '-7.50', 'USD', '', 'Account fee'],
];
const MARCH = [
  ['2025-03-04', 123450, 'USD', 'Müller & Söhne', 'Order 17'],
  ['2025-03-25', 4900, 'USD', 'Acme', 'Monthly plan'],
  ['2025-03-25', 4900, 'USD', 'Acme', 'Monthly plan'],
  ['2025-03-31', -750, 'USD', null, 'Account fee'],
];

const read = (file, options = {}) => readStatement(Buffer.from(file), options);
const essentials = ({ lines }) =>
  lines.map((line) => [line.bookedOn, line.amount, line.currency, line.counterparty, line.reference]);

const ofxAsXml = `<?xml version="1.0"?><?OFX OFXHEADER="200" VERSION="220"?>${ofx.slice(ofx.indexOf('<OFX>')).replace(/<(\w+)>([^<\n]+)/g, '<$1>$2</$1>')}`;

describe('one statement reads the same', () => {
  test.each(
    Object.entries({
      ...savedInEveryWay(TABLE),
      'OFX 1': ofx,
      'OFX 1 in its declared code page': iconv.encode(ofx.replaceAll('\n', '\r\n'), 'windows-1252'),
      'OFX 2': ofxAsXml,
      'OFX 2 in UTF-16': iconv.encode(ofxAsXml, 'utf-16'),
      'CAMT 02': camt,
      'CAMT with a byte-order mark': `\ufeff${camt}`,
      'CAMT in Latin-1': iconv.encode(camt.replace('UTF-8', 'ISO-8859-1'), 'latin1'),
      'CAMT with prefixes': camt.replace(/<(\/?)(?=[A-Z])/g, '<$1c:').replace('xmlns=', 'xmlns:c='),
      'CAMT 08': camt.replace(/<Sts>(\w+)/g, '<Sts><Cd>$1</Cd>').replace(/<Nm>.*?<\/Nm>/g, '<Pty>$&</Pty>'),
    }),
  )('as %s', async (_, file) => {
    expect(essentials(await read(file))).toEqual(MARCH);
  });
});

test('money in and out may have a column each, or a direction beside the amount', async () => {
  const amounts = async (text) => (await read(text, { currency: 'EUR' })).lines.map(({ amount }) => amount);
  expect(await amounts('Date,Paid out,Paid in\n2025-03-04,,10.00\n2025-03-05,2.50,')).toEqual([1000, -250]);
  expect(await amounts('Datum;Bedrag (EUR);Af Bij\n20250304;10,00;Bij\n20250305;2,50;Af')).toEqual([
    1000, -250,
  ]);
  expect(await amounts('Date,Amount\n2025-03-04,10.00 CR\n2025-03-05,(2.50)\n2025-03-05,1.00-')).toEqual([
    1000, -250, -100,
  ]);
});

test('a batch whose parts do not add up stays one line, and a gap in the balances is pointed out', async () => {
  const statement = await read(camt.replace('>98.00<', '>97.00<'));
  expect(statement.lines.map(({ amount }) => amount)).toEqual([123450, 9700, -750]);
  expect(statement.notes).toEqual([expect.stringContaining('differ from its lines by $1.00')]);
  expect((await read(camt)).notes).toEqual([]);
});

test.each([
  ['is cut off', ofx.slice(0, 900)],
  ['not well-formed', camt.slice(0, 2000)],
  ['"1,234.50" where an amount', ofx.replace('1234.50', '1,234.50')],
  ['"1234.505" where an amount', camt.replace('1234.50', '1234.505')],
  ['"20250230" where a date', ofx.replace('<DTPOSTED>20250325', '<DTPOSTED>20250230')],
  [
    'undefined entity',
    camt.replace('<Document', '<!DOCTYPE Document [<!ENTITY more "x">]><Document').replace('Order', '&more;'),
  ],
  ['neither OFX nor CAMT', '<html><body>Please sign in</body></html>'],
  [
    'no column for amount',
    csv([
      ['date', 'name'],
      ['2025-03-04', 'Acme'],
    ]),
  ],
])('a bad statement is refused: %s', async (cause, file) => {
  await expect(read(file)).rejects.toThrow(cause);
});
