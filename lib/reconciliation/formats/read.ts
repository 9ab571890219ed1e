import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { invalidRequest } from '@/lib/core/errors';
import { decodePieces, detectEncoding } from '@/lib/imports/table/encoding';
import { tooManyRows } from '@/lib/imports/table/limits';
import type { ReadingOptions } from '@/lib/imports/table/options';
import { toBuffer } from '@/lib/imports/table/table';
import { readCamt } from './camt';
import { readOfx } from './ofx';
import { MAX_STATEMENT_LINES, type Statement } from './statement';
import { readStatementTable } from './table';

function startOf(bytes: Buffer): string {
  // Without its zero bytes, UTF-16 shows its tags too.
  return bytes
    .toString('latin1', 0, 4000)
    .replace(/^[\xef\xbb\xbf\xfe\xff\0]+|\0/g, '')
    .trimStart();
}

function declaredEncoding(bytes: Buffer): string | undefined {
  // Banks send UTF-8 under any label, and text in another encoding is almost never valid UTF-8.
  if (isUtf8(bytes) || bytes.subarray(0, 100).includes(0)) return undefined;
  const [, inXml, inSgml] =
    /^<\?xml[^>]*encoding=["']([\w-]+)|\bCHARSET: *([\w-]+)/.exec(startOf(bytes)) ?? [];
  const name = (inXml ?? inSgml)?.replace(/^8859/, 'ISO-8859');
  if (!name || /^(UTF|US-?ASCII)/i.test(name) || !iconv.encodingExists(name)) return undefined;
  // Files labelled Latin-1 often hold the euro sign and curly quotes, which only its Windows superset has.
  return /^ISO-?8859-1$/i.test(name) ? 'windows-1252' : name;
}

/** Whether it is OFX or XML rather than a table. */
export function isTagged(file: Uint8Array): boolean {
  return /^(OFXHEADER|<)/i.test(startOf(toBuffer(file)));
}

function readTagged(bytes: Buffer, options: ReadingOptions): Statement {
  const { name, note } = detectEncoding(bytes, options.encoding ?? declaredEncoding(bytes));
  const text = [...decodePieces(bytes, name)].join('');
  const isCamt = /<(\w+:)?BkToCstmrStmt[\s>]/.test(text);
  if (!isCamt && !/<(\w+:)?OFX[\s>]/i.test(text)) {
    throw invalidRequest(
      'file',
      'The file is neither OFX nor CAMT.053.',
      'Ask the bank for one of those, or for CSV.',
    );
  }
  const statement = isCamt ? readCamt(text) : readOfx(text, options.currency);
  if (statement.lines.length > MAX_STATEMENT_LINES) throw tooManyRows(MAX_STATEMENT_LINES);
  const notes = note ? [note, ...statement.notes] : statement.notes;
  return { ...statement, notes: [...new Set(notes)] };
}

/** Tells the format from the content. Lines that move no money are left out. */
export async function readStatement(file: Uint8Array, options: ReadingOptions): Promise<Statement> {
  const statement = isTagged(file)
    ? readTagged(toBuffer(file), options)
    : await readStatementTable(file, options);
  return { ...statement, lines: statement.lines.filter(({ amount }) => amount !== 0) };
}
