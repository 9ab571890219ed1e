import { createReadStream, existsSync } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { END_OF_SECTION, type Manifest, manifestSchema } from './format';

const CHUNK_LENGTH = 64 * 1024;

export interface BackupReader {
  manifest: Manifest;
  /** The rows of the next section, in chunks. */
  nextSection(): AsyncGenerator<string>;
}

/** Splits at line feeds only. `readline` also splits at characters that a row may hold. */
async function* linesOf(file: string): AsyncGenerator<string> {
  // A failure reaches the loop below, through the last stream.
  const text = pipeline(createReadStream(file), createGunzip(), () => {}).setEncoding('utf8');
  let unfinished = '';
  for await (const chunk of text) {
    const [first, ...rest] = (chunk as string).split('\n');
    const lines = [unfinished + first, ...rest];
    unfinished = lines.pop() ?? '';
    yield* lines;
  }
}

/** Reads the file to its end, where gzip keeps the checksum. */
async function checkedManifest(file: string): Promise<Manifest> {
  if (!existsSync(file)) throw new Error(`There is no file ${file}.`);
  try {
    let manifest: Manifest | undefined;
    let sections = 0;
    for await (const line of linesOf(file)) {
      manifest ??= manifestSchema.parse(JSON.parse(line));
      if (line === END_OF_SECTION) sections += 1;
    }
    if (!manifest || sections !== manifest.tables.length + 1) throw new Error('Sections are missing.');
    return manifest;
  } catch (cause) {
    throw new Error(`${file} is damaged, or is not a Billwright backup.`, { cause });
  }
}

/** Refuses a damaged file before any of it is used. */
export async function openBackup(file: string): Promise<BackupReader> {
  const manifest = await checkedManifest(file);
  const lines = linesOf(file);
  await lines.next();

  async function* nextSection(): AsyncGenerator<string> {
    let chunk = '';
    for (
      let line = await lines.next();
      !line.done && line.value !== END_OF_SECTION;
      line = await lines.next()
    ) {
      chunk += `${line.value}\n`;
      if (chunk.length < CHUNK_LENGTH) continue;
      yield chunk;
      chunk = '';
    }
    if (chunk) yield chunk;
  }
  return { manifest, nextSection };
}
