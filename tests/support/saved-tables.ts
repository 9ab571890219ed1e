// One table, saved in the ways that people and their spreadsheets really save it.
import { stringify } from 'csv-stringify/sync';
import { strToU8, zipSync } from 'fflate';
import iconv from 'iconv-lite';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const isDay = (text) => /^\d{4}-\d\d-\d\d$/.test(text);
const isDecimal = (text) => /^-?\d+\.\d+$/.test(text);
const escapeXml = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

export const csv = (rows, options = {}) => Buffer.from(stringify(rows, options));

/** A workbook around sheets of ready-made row XML. */
export function workbookOf(sheets: Record<string, string>, { shared = [], date1904 = false } = {}) {
  const names = Object.keys(sheets);
  const relation = (id, type, target) =>
    `<Relationship Id="${id}" Type="${RELATIONS}/${type}" Target="${target}"/>`;
  const parts = {
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><workbookPr date1904="${date1904}"/><sheets>${names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="r${at}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, at) => relation(`r${at}`, 'worksheet', `worksheets/sheet${at}.xml`)).join('')}${relation('t', 'sharedStrings', '/xl/sharedStrings.xml')}${relation('s', 'styles', 'styles.xml')}</Relationships>`,
    'xl/styles.xml': `<styleSheet><numFmts>${[1, 2, 3, 4, 5].map((width) => `<numFmt numFmtId="${163 + width}" formatCode="${'0'.repeat(width)}"/>`).join('')}</numFmts><cellXfs>${[0, 164, 165, 166, 167, 168, 14].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
    'xl/sharedStrings.xml': `<sst>${shared.map((text) => `<si><t>${escapeXml(text)}</t></si>`).join('')}</sst>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/worksheets/sheet${at}.xml`,
        `<worksheet xmlns="${MAIN}"><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
  };
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]))),
  );
}

/** With `typed`, dates and numbers are stored as a spreadsheet stores them, and zeros come from the format. */
export function xlsx(sheets: Record<string, string[][]>, { typed = true, date1904 = false } = {}) {
  const shared = [];
  const epoch = Date.parse(date1904 ? '1904-01-01' : '1899-12-30');
  const content = (text) => {
    if (!typed) return `t="inlineStr"><is><r><t>${escapeXml(text)}</t></r></is>`;
    if (isDay(text)) return `s="6"><v>${(Date.parse(text) - epoch) / 86_400_000}</v>`;
    if (isDecimal(text)) return `><v>${Number(text).toPrecision(17)}</v>`;
    if (/^\d{1,5}$/.test(text)) return `s="${text.length}"><v>${Number(text)}</v>`;
    return `t="s"><v>${shared.push(text) - 1}</v>`;
  };
  const toXml = (rows) =>
    rows
      .map((row, index) => {
        const cells = row.map(
          (text, at) => text && `<c r="${String.fromCharCode(65 + at)}${index + 1}" ${content(text)}</c>`,
        );
        return `<row r="${index + 1}">${cells.join('')}</row>`;
      })
      .join('');
  const xml = Object.fromEntries(Object.entries(sheets).map(([name, rows]) => [name, toXml(rows)]));
  return workbookOf(xml, { shared, date1904 });
}

/** A sample writes days as 2025-03-25, with at least one past the 12th, and decimals as 1234.50. */
export function savedInEveryWay(rows: string[][]): Record<string, Buffer> {
  const [header, ...body] = rows;
  const text = stringify(rows);
  const respell = (applies, write) => [
    header,
    ...body.map((row) => row.map((cell) => (applies(cell) ? write(cell) : cell))),
  ];
  const days = (pattern) => respell(isDay, (day) => day.replace(/(.+)-(.+)-(.+)/, pattern));
  const named = (locale, month) =>
    respell(isDay, (day) =>
      new Date(day).toLocaleDateString(locale, { day: 'numeric', month, year: 'numeric', timeZone: 'UTC' }),
    );
  const numbers = (locale) =>
    respell(isDecimal, (value) => Number(value).toLocaleString(locale, { minimumFractionDigits: 2 }));
  const headed = (write) => csv([header.map(write), ...body]);
  const titled = [['Export of 1 April, 2025'], [], ...rows];

  return {
    'a byte-order mark': iconv.encode(text, 'utf-8', { addBOM: true }),
    'UTF-16 with tabs': iconv.encode(stringify(rows, { delimiter: '\t' }), 'utf-16le', { addBOM: true }),
    'UTF-16 with no mark': iconv.encode(text, 'utf-16be'),
    'Windows-1252': iconv.encode(text, 'windows-1252'),
    'Mac Roman': iconv.encode(text, 'macintosh'),
    'decomposed accents': Buffer.from(text.normalize('NFD')),
    'Windows line ends': csv(rows, { record_delimiter: 'windows' }),
    'old Mac line ends': csv(rows, { record_delimiter: 'mac' }),
    semicolons: csv(rows, { delimiter: ';' }),
    'a declared separator': Buffer.from(`sep=|\n${stringify(rows, { delimiter: '|' })}`),
    'everything quoted': csv(rows, { quoted: true }),
    'padded cells': csv(rows.map((row) => row.map((cell) => ` ${cell} `))),
    'a title': csv(titled),
    'empty rows and columns': csv(rows.flatMap((row) => [['', ...row, ''], row.map(() => ''), []])),
    'repeated headings': csv(body.flatMap((row) => [header, row])),
    'columns in another order': csv(rows.map((row) => row.toReversed())),
    'upper-case headings': headed((name) => name.toUpperCase().replaceAll('_', ' ')),
    'camel-case headings': headed(
      (name) => `${name.replace(/_(.)/g, (_, letter) => letter.toUpperCase())} *`,
    ),
    'guarded zeros': csv(
      respell(
        (cell) => /^0\d+$/.test(cell),
        (cell) => `="${cell}"`,
      ),
    ),
    '1.234,50': csv(numbers('de'), { delimiter: ';' }),
    '1,234.50': csv(numbers('en')),
    '1 234,50': csv(numbers('fr')),
    "1'234.50": csv(numbers('de-CH')),
    '1.23450E+03': csv(
      respell(
        (cell) => cell === '1234.50',
        () => '1.23450E+03',
      ),
    ),
    '25/03/2025': csv(days('$3/$2/$1')),
    '03/25/2025': csv(days('$2/$3/$1')),
    '25.03.2025': csv(days('$3.$2.$1')),
    '20250325': csv(days('$1$2$3')),
    '2025/03/25 12:00 AM': csv(days('$1/$2/$3 12:00 AM')),
    'Mar 25, 2025': csv(named('en-US', 'short')),
    '25. März 2025': csv(named('de', 'long')),
    xlsx: xlsx({ Data: rows }),
    'xlsx of text': xlsx({ Data: rows }, { typed: false }),
    'xlsx from 1904, with a title and a cover sheet': xlsx(
      { Cover: [['Prepared for the move']], Data: titled },
      { date1904: true },
    ),
  };
}
