// An xlsx file is a zip archive of XML parts. Each is inflated and parsed as a stream, within a limit.
import { promisify } from 'node:util';
import { SaxesParser } from 'saxes';
import yauzl, { type Entry, type Options, type ZipFile } from 'yauzl';
import { type AppError, invalidRequest, isAppError } from '@/lib/core/errors';
import { MAX_ROW_CHARACTERS, MAX_WORKBOOK_PARTS, MEGABYTE, pastLimit } from './limits';

const MAX_DEPTH = 50;
/** A part is in UTF-8 unless it starts with one of these. */
const UTF16_MARKS: Record<string, string> = { fffe: 'utf-16le', feff: 'utf-16be' };

/** Element and attribute names come without their namespace prefix, which writers choose freely. */
export interface XmlListener {
  open?(name: string, attributes: Record<string, string>): void;
  text?(text: string): void;
  close?(name: string): void;
}

export interface WorkbookParts {
  has(path: string): boolean;
  /** Pauses after each piece, so that the caller can take what its listener has gathered. */
  stream(path: string, maxBytes: number, listener: XmlListener): AsyncGenerator<void>;
  read(path: string, maxBytes: number, listener: XmlListener): Promise<void>;
}

export function damagedWorkbook(): AppError {
  return invalidRequest(
    'file',
    'The file is damaged, or is not an xlsx workbook.',
    'Save it again as xlsx or CSV.',
  );
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

function listEntries(zip: ZipFile): Promise<Map<string, Entry>> {
  if (zip.entryCount > MAX_WORKBOOK_PARTS) throw pastLimit(`has more than ${MAX_WORKBOOK_PARTS} parts`);
  const entries = new Map<string, Entry>();
  return new Promise((resolve, reject) => {
    zip.on('entry', (entry: Entry) => entries.set(entry.fileName.toLowerCase(), entry));
    zip.on('end', () => resolve(entries));
    zip.on('error', reject);
  });
}

async function* parsePart(source: AsyncIterable<Buffer>, listener: XmlListener): AsyncGenerator<void> {
  const parser = new SaxesParser();
  let depth = 0;
  let sinceLastTag = 0;
  parser.on('opentag', ({ name, attributes }) => {
    depth += 1;
    sinceLastTag = 0;
    if (depth > MAX_DEPTH) throw damagedWorkbook();
    listener.open?.(localName(name), attributes);
  });
  parser.on('closetag', ({ name }) => {
    depth -= 1;
    listener.close?.(localName(name));
  });
  parser.on('text', (text) => listener.text?.(text));
  parser.on('cdata', (text) => listener.text?.(text));

  let decoder: TextDecoder | undefined;
  for await (const piece of source) {
    decoder ??= new TextDecoder(UTF16_MARKS[piece.toString('hex', 0, 2)]);
    sinceLastTag += piece.length;
    if (sinceLastTag > 4 * MAX_ROW_CHARACTERS) throw pastLimit('has a cell that is too long');
    parser.write(decoder.decode(piece, { stream: true }));
    yield;
  }
  parser.close();
}

export async function openParts(bytes: Buffer): Promise<WorkbookParts> {
  const refuse = (error: unknown): never => {
    throw isAppError(error) ? error : damagedWorkbook();
  };
  const zip = await promisify<Buffer, Options, ZipFile>(yauzl.fromBuffer)(bytes, {}).catch(refuse);
  const entries = await listEntries(zip).catch(refuse);

  async function* stream(path: string, maxBytes: number, listener: XmlListener): AsyncGenerator<void> {
    const entry = entries.get(path.toLowerCase());
    if (!entry) throw damagedWorkbook();
    // yauzl stops a part that inflates past the size it declares, so the declared size can be trusted.
    if (entry.uncompressedSize > maxBytes)
      throw pastLimit(`inflates past the limit of ${maxBytes / MEGABYTE} MB`);
    try {
      const source = await promisify<Entry, AsyncIterable<Buffer>>(zip.openReadStream.bind(zip))(entry);
      yield* parsePart(source, listener);
    } catch (error) {
      refuse(error);
    }
  }

  return {
    has: (path) => entries.has(path.toLowerCase()),
    stream,
    async read(path, maxBytes, listener) {
      const pieces = stream(path, maxBytes, listener);
      while (!(await pieces.next()).done);
    },
  };
}
