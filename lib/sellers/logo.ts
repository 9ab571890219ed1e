// A logo goes into every PDF, so a damaged one is refused here rather than found out there.
import { inflateSync } from 'node:zlib';
import { z } from 'zod';

const MAX_KILOBYTES = 256;
const MAX_SIDE_PIXELS = 2000;
const PNG_SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');
// Eight bytes a pixel at the deepest colour, and room for the filter byte of each row.
const MAX_BYTES_PER_PIXEL = 10;

interface Image {
  type: 'png' | 'jpeg';
  width: number;
  height: number;
}

function readPng(bytes: Buffer): Image | null {
  if (!bytes.subarray(0, 8).equals(PNG_SIGNATURE) || bytes.toString('latin1', 12, 16) !== 'IHDR') return null;
  const image: Image = { type: 'png', width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20) };
  if (isTooLarge(image)) return image;

  const compressed: Buffer[] = [];
  for (let at = 8; bytes.toString('latin1', at + 4, at + 8) !== 'IEND';) {
    const end = at + 8 + bytes.readUInt32BE(at);
    if (bytes.toString('latin1', at + 4, at + 8) === 'IDAT') compressed.push(bytes.subarray(at + 8, end));
    at = end + 4;
  }
  const maxOutputLength = image.width * image.height * MAX_BYTES_PER_PIXEL;
  inflateSync(Buffer.concat(compressed), { maxOutputLength });
  return image;
}

function readJpeg(bytes: Buffer): Image | null {
  if (bytes.readUInt16BE(0) !== 0xffd8) return null;
  for (let at = 2; bytes[at] === 0xff; at += 2 + bytes.readUInt16BE(at + 2)) {
    // The baseline, extended and progressive frames, which every reader knows.
    const isFrame = [0xc0, 0xc1, 0xc2].includes(bytes.readUInt8(at + 1));
    if (isFrame && bytes.includes(Buffer.from([0xff, 0xd9]), at)) {
      return { type: 'jpeg', height: bytes.readUInt16BE(at + 5), width: bytes.readUInt16BE(at + 7) };
    }
  }
  return null;
}

const isTooLarge = ({ width, height }: Image): boolean => Math.max(width, height) > MAX_SIDE_PIXELS;

function readImage(bytes: Buffer): Image | null {
  try {
    const image = readPng(bytes) ?? readJpeg(bytes);
    return image && image.width > 0 && image.height > 0 ? image : null;
  } catch {
    // A length pointed past the end of the file, or the pixels did not unpack.
    return null;
  }
}

/** The type comes from the bytes, whatever the URL claims. */
export const logoField = z
  .string()
  .regex(/^data:[\w/+.-]*;base64,/, { error: 'must be a data: URL in base64', abort: true })
  .transform((url, ctx) => {
    const refuse = (message: string): never => {
      ctx.addIssue({ code: 'custom', message });
      return z.NEVER;
    };
    const bytes = Buffer.from(url.slice(url.indexOf(',') + 1), 'base64');
    if (bytes.length > MAX_KILOBYTES * 1024) return refuse(`must be at most ${MAX_KILOBYTES} kB`);
    const image = readImage(bytes);
    if (!image) return refuse('must be an undamaged PNG or JPEG image');
    if (isTooLarge(image)) return refuse(`must be at most ${MAX_SIDE_PIXELS} pixels wide and high`);
    return `data:image/${image.type};base64,${bytes.toString('base64')}`;
  })
  .describe(`A PNG or JPEG of up to ${MAX_KILOBYTES} kB, as a data: URL.`);
