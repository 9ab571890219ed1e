// What the cells of a workbook refer to: its sheets, its shared text and its number formats.
import { posix } from 'node:path';
import { MAX_SHARED_TEXT_BYTES, MAX_WORKBOOK_PART_BYTES } from './limits';
import { openParts, type WorkbookParts, type XmlListener } from './workbook-parts';

export interface NumberFormat {
  isDate: boolean;
  /** The digits that a format such as `00000` pads to. */
  width: number;
}

export interface Workbook {
  parts: WorkbookParts;
  sheets: { name: string; path: string }[];
  sharedText: string[];
  /** By a cell's style index. */
  formats: NumberFormat[];
  countsFrom1904: boolean;
}

// The built-in formats that show a date, East Asian ones included.
const BUILT_IN_DATES = [
  [14, 22],
  [27, 36],
  [50, 58],
] as const;

/** Gathers the `<t>` runs of a string, leaving out phonetic readings. `take` returns them and starts again. */
export function textRuns(): Required<XmlListener> & { take(): string } {
  let gathered = '';
  let inText = false;
  let inReading = false;
  return {
    open(name) {
      if (name === 'rPh') inReading = true;
      inText = (name === 't' || name === 'v') && !inReading;
    },
    text(text) {
      if (inText) gathered += text;
    },
    close(name) {
      if (name === 'rPh') inReading = false;
      inText = false;
    },
    take() {
      const text = gathered.replace(/_x([0-9A-F]{4})_/g, (_, code: string) =>
        String.fromCharCode(parseInt(code, 16)),
      );
      gathered = '';
      return text;
    },
  };
}

async function readSharedText(parts: WorkbookParts, path: string): Promise<string[]> {
  const strings: string[] = [];
  const runs = textRuns();
  await parts.read(path, MAX_SHARED_TEXT_BYTES, {
    ...runs,
    close(name) {
      runs.close(name);
      // Copied, because a slice would keep the whole piece of XML around it in memory.
      if (name === 'si') strings.push(Buffer.from(runs.take()).toString());
    },
  });
  return strings;
}

function describeFormat(id: number, code: string | undefined): NumberFormat {
  if (code === undefined)
    return { isDate: BUILT_IN_DATES.some(([from, to]) => id >= from && id <= to), width: 0 };
  const symbols = code.replace(/"[^"]*"|\[[^[\]]*\]|[\\_*]./g, '');
  return { isDate: /[dy]/i.test(symbols), width: /^0+$/.test(code) ? code.length : 0 };
}

async function readFormats(parts: WorkbookParts, path: string): Promise<NumberFormat[]> {
  const codes = new Map<number, string | undefined>();
  const formats: NumberFormat[] = [];
  let inCellStyles = false;
  await parts.read(path, MAX_WORKBOOK_PART_BYTES, {
    open(name, { numFmtId, formatCode }) {
      const id = Number(numFmtId ?? 0);
      if (name === 'numFmt') codes.set(id, formatCode);
      if (name === 'cellXfs') inCellStyles = true;
      if (name === 'xf' && inCellStyles) formats.push(describeFormat(id, codes.get(id)));
    },
    close(name) {
      if (name === 'cellXfs') inCellStyles = false;
    },
  });
  return formats;
}

export async function openWorkbook(bytes: Buffer): Promise<Workbook> {
  const parts = await openParts(bytes);
  const paths = new Map<string, string>();
  await parts.read('xl/_rels/workbook.xml.rels', MAX_WORKBOOK_PART_BYTES, {
    open(name, { Id = '', Type = '', Target = '' }) {
      const path = posix.resolve('/xl', Target).slice(1);
      if (name !== 'Relationship' || !parts.has(path)) return;
      const kind = posix.basename(Type);
      paths.set(kind === 'worksheet' ? Id : kind, path);
    },
  });

  const sheets: Workbook['sheets'] = [];
  let countsFrom1904 = false;
  await parts.read('xl/workbook.xml', MAX_WORKBOOK_PART_BYTES, {
    open(name, attributes) {
      if (name === 'workbookPr') countsFrom1904 ||= ['1', 'true'].includes(attributes.date1904 ?? '');
      if (name !== 'sheet' || (attributes.state ?? 'visible') !== 'visible') return;
      const relation = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const path = paths.get(relation ?? '');
      if (path) sheets.push({ name: attributes.name ?? '', path });
    },
  });

  const [textPath, stylesPath] = [paths.get('sharedStrings'), paths.get('styles')];
  return {
    parts,
    sheets,
    countsFrom1904,
    sharedText: textPath ? await readSharedText(parts, textPath) : [],
    formats: stylesPath ? await readFormats(parts, stylesPath) : [],
  };
}
