import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { pairWithStored } from '@/lib/reconciliation/duplicates';
import { readStatement } from '@/lib/reconciliation/formats/read';
import { csv, savedInEveryWay } from '../support/saved-tables';

const sample = (name) => readFileSync(`tests/support/statements/${name}`, 'utf8');
const [ofx, camt] = [sample('march.ofx'), sample('march.camt053')];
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
      'OFX 1 with its header on one line': iconv.encode(ofx.replaceAll('\n', ''), 'windows-1252'),
      'OFX 1.6 with long memos': ofx.replaceAll('<MEMO>', '<MEMO2>'),
      'OFX 1 with nothing closed': ofx.replace(/<\/(?!OFX)\w+>/g, ''),
      'OFX 1 with a comment': ofx.replace('<STMTTRN>', '<!-- <STMTTRN><TRNAMT>1 --><STMTTRN>'),
      'OFX 2': ofxAsXml,
      'OFX 2 with a namespace': ofxAsXml
        .replace('<OFX>', '<ofx:OFX xmlns:ofx="http://ofx.net/types/2003/04">')
        .replace('</OFX>', '</ofx:OFX>')
        .replaceAll('<STMTTRN>', '<STMTTRN xmlns="">'),
      'OFX 2 with empty elements': ofxAsXml.replaceAll('</STMTTRN>', '<EXTDNAME/><CURRENCY></CURRENCY>$&'),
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

const withOrigin = (statement) =>
  statement.lines.map((line, at) => [line.bankAccount.slice(-4), line.bankId, ...essentials(statement)[at]]);

test('CAMT: two accounts, a batch with charges, foreign amounts, a return, a reversal and a status of its own', async () => {
  const statement = await read(sample('april.camt053'));
  expect(withOrigin(statement)).toEqual([
    ['3000', 'B1-1', '2025-04-02', 9100, 'EUR', 'Paying Agency Acme', 'INV-0007'],
    ['3000', 'B1', '2025-04-02', 4900, 'EUR', 'Harbour Bank', 'INV-0008'],
    ['3000', 'B1', '2025-04-02', -300, 'EUR', null, 'Bank charges'],
    ['3000', 'R1', '2025-04-03', -4900, 'EUR', 'Bolt', 'INV-0005 Account closed'],
    ['3000', null, '2025-04-04', -3900, 'EUR', 'Cobalt', null],
    ['0123', 'F1', '2025-04-07', 9510, 'CHF', 'Delta', 'RF18539007547034'],
  ]);
  expect(statement.notes).toEqual([`Entries with the bank's own status "ON HOLD" were left out.`]);
});

test('CAMT: a debit with a minus sign is still money out, and lost entries show in the balances', async () => {
  expect(essentials(await read(camt.replace('>7.50<', '>-7.50<')))).toEqual(MARCH);
  expect((await read(camt.replace(/<Ntry>[^]*<\/Ntry>/, ''))).notes).toEqual([
    expect.stringContaining('by $1,325.00'),
  ]);
});

test('OFX: an account and a card, corrections, and amounts in another currency', async () => {
  const statement = await read(sample('april.ofx'));
  expect(withOrigin(statement)).toEqual([
    ['1001', 'A2', '2025-04-02', 4900, 'USD', 'Acme', null],
    ['1001', 'A4', '2025-04-04', -2000, 'USD', null, 'To the card'],
    ['2002', 'A1', '2025-04-05', -1500, 'CAD', 'Hosting', null],
    ['2002', 'C2', '2025-04-06', -1000, 'EUR', 'Domains', null],
  ]);
  expect(statement.notes).toEqual(['A1', 'M9'].map((id) => expect.stringContaining(`its transaction ${id}`)));
});

test('OFX: what banks get wrong is read, or pointed out', async () => {
  const memo = '5 € from <ap@acme.example> R&D';
  const mislabelled = ofx.replace('CHARSET:1252', 'CHARSET:8859-1').replace('Order 17', memo);
  expect((await read(iconv.encode(mislabelled, 'windows-1252'))).lines[0].reference).toBe(memo);
  expect(essentials(await read(ofx.replace('<CURDEF>USD', '<CURDEF>'), { currency: 'USD' }))).toEqual(MARCH);
  expect((await read(ofx.replace('FEE', 'DEBIT').replace('-7.5', '7.5'))).notes).toEqual([
    expect.stringContaining('no minus sign'),
  ]);
});

test('an id that the bank repeats does not make two payments one', async () => {
  const linesOf = async (text) => (await read(text)).lines.map((line) => ({ ...line, format: 'ofx' }));
  const repeating = ofx.replace(/<FITID>A\d/g, '<FITID>2025');
  const [stored, later] = [await linesOf(repeating), await linesOf(repeating.replaceAll('Acme', 'Bolt'))];
  expect(pairWithStored(stored, stored)).toEqual(stored);
  expect(pairWithStored(later, stored).map(Boolean)).toEqual([true, false, false, true]);
  const reworded = await linesOf(ofx.replaceAll('Acme', 'Acme Inc'));
  expect(pairWithStored(reworded, await linesOf(ofx)).every(Boolean)).toBe(true);
});

test.each([
  ['"1,000" where an amount', ofx.replace('1234.50', '1,000')],
  ['credit of less than nothing', camt.replace('1234.50', '-1234.50')],
  [
    'an error from the bank (Account locked)',
    ofx.replace(/INFO[^]*/, 'ERROR<MESSAGE>Account locked</STATUS></SONRS></SIGNONMSGSRSV1></OFX>'),
  ],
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
