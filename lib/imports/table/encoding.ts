import { isUtf8 } from 'node:buffer';
import { analyse } from 'chardet';
import iconv from 'iconv-lite';
import { invalidRequest } from '@/lib/core/errors';

export interface Encoding {
  name: string;
  /** Present when the file does not say what it is in, so that the reading is never a silent one. */
  note?: string;
}

const BYTE_ORDER_MARKS = {
  efbbbf: 'utf-8',
  fffe0000: 'utf-32le',
  '0000feff': 'utf-32be',
  fffe: 'utf-16le',
  feff: 'utf-16be',
};

const USUAL_CODE_PAGE = 'windows-1252';
const CENTRAL_CODE_PAGE = 'windows-1250';
const OTHER_CODE_PAGES = [CENTRAL_CODE_PAGE, 'macintosh', 'cp850'];
/** Polish; Czech and Slovak; Hungarian; Croatian and Slovene; Romanian. */
const CENTRAL_ALPHABETS = ['ąćęłńóśźż', 'áäčďéěíĺľňóôŕřšťúůýž', 'áéíóöőúüű', 'čćđšž', 'ăâîşţ'];
const UNICODE_OR_LATIN = /^(UTF|ISO-8859-[129]$|windows-125[024])/;
const SAMPLE_WORDS = 2000;
const LONGEST_SAMPLE_WORD = 1000;
const MIN_CONFIDENCE = 30;
/** From fewer different bytes than this, the detector takes Chinese for Greek or Korean, and is sure of it. */
const MIN_TELLING_BYTES = 12;

// What text in the wrong code page looks like.
const GARBLED = [
  /[\ufffd\u0080-\u009f\u2500-\u259fƒˆ˜ˇ˘˛˝¸¨¯¤¦¬‡‰]/u,
  /\p{L}[^\p{L}\p{ASCII}’´–—\u00a0·]\p{L}/u,
  /[³¹¼½¾±÷¶£¥]\p{Ll}|\p{Ll}[¹¼½¾±¿‚„]/u,
  /\p{Ll}(?!\p{ASCII})\p{Lu}|\p{Lu}(?!\p{ASCII})\p{Lu}\p{Ll}/u,
  /\P{ASCII}{4}/u,
  /ø.*[áíý]|[áíý].*ø|\p{L}[ìù]\p{L}/u,
];

function utf16WithoutMark(bytes: Buffer): string | undefined {
  const head = [...bytes.subarray(0, 200)];
  const zerosAt = (parity: number): number =>
    head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zerosAt(1) > head.length / 4 && zerosAt(0) < head.length / 20) return 'utf-16le';
  if (zerosAt(0) > head.length / 4 && zerosAt(1) < head.length / 20) return 'utf-16be';
  return undefined;
}

/** The words that hold a byte outside ASCII, which are all that tells code pages apart. */
function tellingWords(bytes: Buffer): Buffer {
  const start = Math.max(bytes.findIndex((byte) => byte > 0x7f) - 40, 0);
  const words = bytes.toString('latin1', start, start + 1_000_000).split(/[\t\n\r ,;"]+/);
  const telling = words
    .filter((word) => /[\x80-\xff]/.test(word))
    .slice(0, SAMPLE_WORDS)
    .map((word) => word.slice(0, LONGEST_SAMPLE_WORD));
  return Buffer.from(telling.join(' '), 'latin1');
}

function readsWell(sample: Buffer, codePage: string): boolean {
  const words = iconv.decode(sample, codePage).split(' ');
  const isRare = (isOdd: (word: string) => boolean): boolean =>
    words.filter(isOdd).length <= words.length / 50;
  // Nearly every byte is some letter in the Central European page, so there the letters must be of one language.
  const fits = (alphabet: string): boolean =>
    isRare((word) => new RegExp(`(?![a-zäöüß${alphabet}])\\p{L}`, 'u').test(word.toLowerCase()));
  const isClean = isRare((word) => GARBLED.some((pattern) => pattern.test(word)));
  return isClean && (codePage !== CENTRAL_CODE_PAGE || CENTRAL_ALPHABETS.some(fits));
}

function likelyEncodings(sample: Buffer): string[] {
  if (readsWell(sample, USUAL_CODE_PAGE)) return [USUAL_CODE_PAGE];
  const latin = OTHER_CODE_PAGES.filter((codePage) => readsWell(sample, codePage));
  if (latin.length > 0) return latin;
  if (new Set(sample.filter((byte) => byte > 0x7f)).size < MIN_TELLING_BYTES) return [];
  return analyse(sample)
    .filter(({ name, confidence }) => confidence >= MIN_CONFIDENCE && !UNICODE_OR_LATIN.test(name))
    .map(({ name }) => name.toLowerCase())
    .filter((name) => iconv.encodingExists(name))
    .slice(0, 1);
}

function legacyEncoding(bytes: Buffer): Encoding {
  const sample = tellingWords(bytes);
  if (/\xc3[\x80-\xbf][a-z]/.test(sample.toString('latin1'))) {
    throw invalidRequest(
      'encoding',
      'The file mixes UTF-8 with another encoding.',
      'Save all of it as UTF-8.',
    );
  }
  const reading = (name: string): string =>
    `${name}, which gives "${iconv.decode(sample, name).split(' ', 3).join(' ').slice(0, 60)}"`;
  const [name, another] = likelyEncodings(sample);
  if (name && !another) {
    return {
      name,
      note: `The file is not UTF-8. It was read as ${reading(name)}. If that is wrong, set the encoding.`,
    };
  }
  const doubt =
    name && another
      ? `It could be ${reading(name)}, or ${reading(another)}`
      : `It is not ${reading(USUAL_CODE_PAGE)}`;
  throw invalidRequest(
    'encoding',
    `The file is not UTF-8, and its encoding is not clear. ${doubt}.`,
    'Save it as UTF-8, or set the encoding.',
  );
}

export function detectEncoding(bytes: Buffer, stated?: string): Encoding {
  const start = bytes.toString('hex', 0, 4);
  const marked = Object.entries(BYTE_ORDER_MARKS).find(([mark]) => start.startsWith(mark))?.[1];
  if (stated && !iconv.encodingExists(stated)) {
    throw invalidRequest(
      'encoding',
      `"${stated}" is not a known encoding.`,
      'Use a name such as windows-1252.',
    );
  }
  const name = marked ?? stated ?? utf16WithoutMark(bytes);
  if (name && /^utf-?8$/i.test(name) && !isUtf8(bytes)) {
    throw invalidRequest(
      'encoding',
      'The file is said to be UTF-8, but part of it is not.',
      'Save all of it as UTF-8.',
    );
  }
  if (name) return { name };
  if (bytes.subarray(0, 1000).includes(0) || start === '25504446') {
    throw invalidRequest('file', 'The file is neither text nor an xlsx workbook.', 'Save it as CSV or xlsx.');
  }
  return isUtf8(bytes) ? { name: 'utf-8' } : legacyEncoding(bytes);
}

const PIECE_BYTES = 64 * 1024;

/** The file's text a piece at a time, without its byte-order mark. */
export function* decodePieces(bytes: Buffer, encoding: string): Generator<string> {
  const decoder = iconv.getDecoder(encoding as Parameters<typeof iconv.getDecoder>[0]);
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    yield decoder.write(bytes.subarray(start, start + PIECE_BYTES));
  }
  yield decoder.end() ?? '';
}
