// What the cells of a workbook refer to: its sheets, its shared text and its number formats.
import { posix } from 'node:path';
import { invalidRequest } from '@/lib/core/errors';
import { MAX_SHARED_TEXT_BYTES, MAX_WORKBOOK_PART_BYTES } from './limits';
import { describeFormat, type NumberFormat } from './number-formats';
import { damagedWorkbook, openParts, type WorkbookParts, type XmlListener } from './workbook-parts';

export interface Workbook {
  parts: WorkbookParts;
  sheets: { name: string; path: string }[];
  sharedText: string[];
  /** By a cell's style index. */
  formats: NumberFormat[];
  countsFrom1904: boolean;
  /** It was written by a program that leaves formulas for a spreadsheet to work out. */
  awaitsCalculation: boolean;
}

export const isTrue = (value: string | undefined): boolean => value === '1' || value === 'true';

/** Gathers the `<t>` runs of a string, leaving out phonetic readings. `take` returns them and starts again. */
export function textRuns(): Required<XmlListener> & { take(): string } {
  let gathered = '';
  let inText = false;
  let inReading = false;
  return {
    open(name) {
      if (name === 'rPh') inReading = true;
      // Some writers give an inline string as the cell's value too.
      if (name === 'is') gathered = '';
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
      const text = gathered.replace(/_x([0-9A-Fa-f]{4})_/g, (_, code: string) =>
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

/** The parts that one refers to: worksheets by their id, and the others by their kind. */
async function readRelations(parts: WorkbookParts, source: string): Promise<Map<string, string>> {
  const { dir: folder, base } = posix.parse(source);
  const list = posix.join(folder, '_rels', `${base}.rels`);
  const paths = new Map<string, string>();
  if (!parts.has(list)) return paths;
  await parts.read(list, MAX_WORKBOOK_PART_BYTES, {
    open(name, { Id = '', Type = '', Target = '' }) {
      const path = posix.resolve('/', folder, Target.replaceAll('\\', '/')).slice(1);
      if (name !== 'Relationship' || !parts.has(path)) return;
      const kind = posix.basename(Type);
      paths.set(kind === 'worksheet' ? Id : kind, path);
    },
  });
  return paths;
}

async function findMainPart(parts: WorkbookParts): Promise<string> {
  const path = (await readRelations(parts, '')).get('officeDocument') ?? 'xl/workbook.xml';
  if (parts.has(path)) return path;
  throw invalidRequest(
    'file',
    'The file is a zip archive, but not an xlsx workbook.',
    'Unpack it and send each file by itself, or save it as xlsx or CSV.',
  );
}

export async function openWorkbook(bytes: Buffer): Promise<Workbook> {
  const parts = await openParts(bytes);
  const mainPart = await findMainPart(parts);
  const paths = await readRelations(parts, mainPart);
  if (paths.size === 0) throw damagedWorkbook();

  const sheets: Workbook['sheets'] = [];
  let countsFrom1904 = false;
  let awaitsCalculation = false;
  await parts.read(mainPart, MAX_WORKBOOK_PART_BYTES, {
    open(name, attributes) {
      if (name === 'workbookPr') countsFrom1904 ||= isTrue(attributes.date1904);
      if (name === 'calcPr') awaitsCalculation = isTrue(attributes.fullCalcOnLoad);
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
    awaitsCalculation,
    sharedText: textPath ? await readSharedText(parts, textPath) : [],
    formats: stylesPath ? await readFormats(parts, stylesPath) : [],
  };
}
