import { strFromU8, unzipSync, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { rowReader } from '@/lib/imports/read-rows';
import { assertUsable } from '@/lib/imports/table/header';
import { MAX_FILE_BYTES, MAX_ROWS, MAX_SHEET_BYTES } from '@/lib/imports/table/limits';
import { dataRows, openTable, surveyTable } from '@/lib/imports/table/table';
import { csv, workbookOf, xlsx } from '../support/saved-tables';

const FIELDS = [
  { key: 'name', label: 'Name', required: true },
  { key: 'amount', label: 'Amount', type: 'number' },
  { key: 'date', label: 'Date', type: 'date' },
];

/** Each row's value, or else the reason that it was refused. */
async function read(file, options = {}) {
  const table = await openTable(Buffer.from(file), FIELDS, { currency: 'USD', ...options });
  assertUsable(table, FIELDS, options.mapping ?? {});
  const value = (row) => ({
    value: row.money('amount', row.currency()) ?? row.instant('date') ?? row.text('name'),
  });
  const readBatch = rowReader({ read: value }, table, await surveyTable(table));
  const results = [];
  for await (const rows of dataRows(table, 100)) {
    const { items, errors } = readBatch(rows);
    results.push(
      ...items.map(({ row, item }) => [row, item.value]),
      ...errors.map(({ row, message }) => [row, message]),
    );
  }
  return results.sort(([first], [second]) => first - second).map(([, result]) => result);
}

const column = (key, values, options?) =>
  read(csv([['name', key], ...values.map((value) => ['x', value])]), options);
const saying = (text) => expect.stringContaining(text);

test('a date with two readings is refused, unless the file or the operator settles it', async () => {
  expect(await column('date', ['03/04/2025'])).toEqual([
    saying('could be 2025-04-03 or 2025-03-04. Set date_order'),
  ]);
  expect(await column('date', ['03/04/2025'], { date_order: 'mdy' })).toEqual(['2025-03-04T00:00:00.000Z']);
  expect((await column('date', ['03/04/2025', '25/04/2025']))[0]).toBe('2025-04-03T00:00:00.000Z');
  expect((await column('date', ['03/04/2025', '25/04/2025', '04/25/2025']))[0]).toEqual(saying('ambiguous'));
  expect(await column('date', ['25/04/01'])).toEqual([saying('could be 2001-04-25 or 2025-04-01')]);
  expect(await column('date', ['25/04/2025'], { date_order: 'mdy' })).toEqual([
    saying('not a date in the order mdy'),
  ]);
});

test.each([
  ['2025-04-03T10:20:30.123456+02:00', '2025-04-03T08:20:30.123Z'],
  ['Thu, 03 Apr 2025 10:20:30 GMT', '2025-04-03T10:20:30.000Z'],
  ['April 3rd, 2025 at 1:05 pm', '2025-04-03T17:05:00.000Z'],
  ['3-Apr-25', '2025-04-03T04:00:00.000Z'],
  ['3 de enero de 2025', '2025-01-03T05:00:00.000Z'],
  ['1743675630', '2025-04-03T10:20:30.000Z'],
  ['2025-02-30', saying('is not a date')],
  ['2025-04-03 25:00', saying('is not a date')],
])('the date %s, in New York', async (text, expected) => {
  expect(await column('date', [text], { timezone: 'America/New_York' })).toEqual([expected]);
});

test('a number with two readings is refused, unless the file, the currency or the operator settles it', async () => {
  expect(await column('amount', ['1,230'])).toEqual([saying('could be 1230 or 1.23. Set decimal_mark')]);
  expect(await column('amount', ['1,230', '4.50'])).toEqual([123000, 450]);
  expect(await column('amount', ['1,230', '4,50'])).toEqual([123, 450]);
  expect(await column('amount', ['1.230'], { decimal_mark: ',' })).toEqual([123000]);
  expect(await column('amount', ['1,230'], { currency: 'JPY' })).toEqual([1230]);
  expect(
    await read(
      xlsx({
        Data: [
          ['name', 'amount'],
          ['x', '1.234'],
        ],
      }),
      { currency: 'KWD' },
    ),
  ).toEqual([1234]);
});

test.each([
  ['-$1,234.50', -123450],
  ['1.234,50 USD', 123450],
  ['1,23,456.00', 12345600],
  ['1.2345E+03', 123450],
  ['1.23E+11', saying('not a number')],
  ['€5', saying('not in USD')],
  ['0.005', saying('more decimals')],
  ['12,34,5', saying('not a number')],
  ['99999999999999999', saying('too large')],
])('the amount %s', async (text, expected) => {
  expect(await column('amount', [text])).toEqual([expected]);
});

test.each([
  ['windows-1250', 'Łukasz Wałęsa z Gdańska'],
  ['windows-1251', 'Общество с ограниченной ответственностью Северный ветер'],
  ['shift_jis', '株式会社さくらソフトウェアの東京本社です'],
  ['cp850', 'Müller & Söhne'],
])('text in %s is read, and the reading is pointed out', async (encoding, name) => {
  const file = iconv.encode(`name,date\n${name},\n`, encoding);
  expect(await read(file)).toEqual([name]);
  expect((await openTable(file, FIELDS, {})).notes).toEqual([saying(`read as ${encoding}`)]);
});

test('what a spreadsheet has damaged, or a stray separator has shifted, is not taken as data', async () => {
  expect(await read('name,amount\n1.23457E+15,\n#REF!,\nAcme, Inc,5\n')).toEqual([
    saying('shortened'),
    saying("spreadsheet's error"),
    saying('3 values, but there are 2 headings'),
  ]);
});

test('columns can be mapped, and a sheet chosen', async () => {
  expect(await read('Who,Owed,amount\nAcme,5,6', { mapping: { name: 'who', amount: 'Owed' } })).toEqual([
    500,
  ]);
  const book = xlsx({ Old: [['name', 'date'], ['a']], New: [['name', 'date'], ['b']] });
  await expect(read(book)).rejects.toThrow('"Old" and "New" both have these columns');
  expect(await read(book, { sheet: 'new' })).toEqual(['b']);
});

const inline = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
const HEADINGS = `<row>${inline('name')}${inline('amount')}</row>`;

/** Packs a workbook again, with each part as `change` returns it. */
function repacked(book, change) {
  const parts = Object.entries(unzipSync(book)).map(([path, bytes]) => change(path, strFromU8(bytes)));
  return zipSync(Object.fromEntries(parts.map(([path, content]) => [path, Buffer.from(content)])));
}

test.each([
  ['rich text', '<c t="inlineStr"><is><r><t>Ac</t></r><r><t>me</t></r><rPh><t>x</t></rPh></is></c>', 'Acme'],
  ['text given twice', '<c t="inlineStr"><v>Acme</v><is><t>Acme</t></is></c>', 'Acme'],
  ['an escaped character', inline('A_x000a_B'), 'A\nB'],
  ['a flag', '<c t="b"><v>true</v></c>', 'true'],
  ["a formula's result", `${inline('x')}<c><f>0.1+0.2</f><v>0.30000000000000004</v></c>`, 30],
  ["a formula's zero", `${inline('x')}<c><f>1-1</f><v>0</v></c>`, 0],
  ["a formula's empty text", `${inline('x')}<c t="str"><f>""</f><v/></c>`, 'x'],
  ['a formula with no result', `${inline('x')}<c><f>1+1</f><v/></c>`, saying('not been calculated')],
  ['an error', `${inline('x')}<c t="e"><v>#SPILL!</v></c>`, saying("spreadsheet's error")],
])('a workbook cell with %s', async (_, cells, expected) => {
  expect(await read(workbookOf({ Data: `${HEADINGS}<row>${cells}</row>` }))).toEqual([expected]);
});

test('the zero that a program leaves in place of a result is not an amount', async () => {
  const book = workbookOf({ Data: `${HEADINGS}<row>${inline('x')}<c><f>1+1</f><v>0</v></c></row>` });
  const flagged = (path, xml) => [path, xml.replace('</workbook>', '<calcPr fullCalcOnLoad="1"/>$&')];
  expect(await read(repacked(book, flagged))).toEqual([saying('not been calculated')]);
});

test.each([
  ['00000\\-0000', '21341234', '02134-1234'],
  ['000', '12345', '12345'],
  ['0.00 USD', '49', '49'],
  ['[$-409]d\\-mmm\\-yy;@', '45741', '2025-03-25'],
  ['yyyy-mm-dd hh:mm:ss.000', '45741.5', '2025-03-25T12:00:00'],
  ['[h]:mm', '0.0625', '1899-12-30T01:30:00'],
])('a number in the format %s', async (code, value, expected) => {
  const book = workbookOf({ Data: `${HEADINGS}<row><c s="1"><v>${value}</v></c></row>` });
  const formatted = (path, xml) => [path, xml.replace('formatCode="0"', () => `formatCode="${code}"`)];
  expect(await read(repacked(book, formatted))).toEqual([expected]);
});

test('a workbook reads the same however its writer packs it', async () => {
  const book = xlsx({ Data: [['name', 'date'], ['Müller']] });
  const root =
    '<Relationships><Relationship Type="x/officeDocument" Target="/xl/book2.xml"/></Relationships>';
  const ways = {
    prefixes: (path, xml) => [path, xml.replace(/<(\/?)/g, '<$1x:')],
    backslashes: (path, xml) => [path.replaceAll('/', '\\'), xml.replace('worksheets/', 'worksheets\\')],
    'UTF-16': (path, xml) => [path, iconv.encode(xml, 'utf-16')],
    'another main part': (path, xml) =>
      path === 'xl/styles.xml' ? ['_rels/.rels', root] : [path.replace('workbook', 'book2'), xml],
  };
  for (const [way, change] of Object.entries(ways))
    expect(await read(repacked(book, change)), way).toEqual(['Müller']);
});

/** A workbook whose directory gives this size for its sheet. */
function declaring(size, rows = '') {
  const book = workbookOf({ Data: rows });
  book.writeUInt32LE(size, book.lastIndexOf('xl/worksheets/sheet0.xml') - 22);
  return book;
}

test.each([
  ['is empty', () => ' \n'],
  ['row 2 is out of place, or is never closed', () => 'name,date\n"Acme,\nBeta,\n'],
  ['two columns named', () => 'name,Name,date\na,b,\n'],
  [
    'mixes UTF-8',
    () => Buffer.concat([Buffer.from('name,date\nMüller,\n'), Buffer.from('Söhne,\n', 'latin1')]),
  ],
  ['encoding is not clear', () => iconv.encode('name,date\n股剂邻架,\n', 'gbk')],
  ['old .xls', () => Buffer.from('d0cf11e0a1b11ae1', 'hex')],
  ['damaged', () => xlsx({ Data: [['name']] }).subarray(0, 300)],
  ['damaged', () => workbookOf({ Data: `${HEADINGS}<row><c t="s"><v>7</v></c></row>` })],
  ['zip archive, but not', () => zipSync({ 'statement.xml': Buffer.from('<Document/>') })],
  ['larger than the limit of 100 MB', () => new ArrayBuffer(MAX_FILE_BYTES + 1)],
  ['limit of 2,000,000 rows', () => `name\n${'a\n'.repeat(MAX_ROWS + 100)}`],
  ['more than 500 columns', () => `name,date${',x'.repeat(500)}\n`],
  ['250,000 characters in row 2', () => `name,date\n${'a'.repeat(400_000)}`],
  ['inflates past the limit of 600 MB', () => declaring(MAX_SHEET_BYTES + 1)],
  ['damaged', () => declaring(100, '<row/>'.repeat(100_000))],
  ['cell that is too long', () => workbookOf({ Data: `<row><c><v>${'1'.repeat(2_000_000)}</v></c></row>` })],
])('a file is refused whole: %s', async (cause, file) => {
  await expect(read(file())).rejects.toThrow(cause);
});
