import { eq } from 'drizzle-orm';
import { type SharedLink, type SharedUpload, sharedUploadPieces, sharedUploads } from '@/db/schema/sharing';
import { AppError, invalidRequest } from '@/lib/core/errors';
import { streamOf } from '@/lib/core/stream-of';
import type { TransactionContext, WorkflowContext } from '@/lib/operation/context';
import type { FileOutput } from '@/lib/operation/operation';
import { insertRow, visible } from '@/lib/operation/rows';
import { newContribution, ofLink } from './contributions';

const PIECE_BYTES = 1024 * 1024;
const MAX_MEGABYTES_PER_LINK = 500;

/** Drops folders, and the invisible characters with which a name can pass for another kind of file. */
function plainFilename(filename: string): string {
  return (
    filename
      .replace(/^.*[\\/]/s, '')
      .replace(/[\p{Cc}\p{Cf}]/gu, '')
      .trim() || 'document'
  );
}

export async function storeUpload(
  ctx: TransactionContext,
  link: SharedLink,
  {
    file,
    filename,
    ...details
  }: Pick<SharedUpload, 'kind' | 'filename' | 'uploadedBy'> & { file: Uint8Array },
): Promise<SharedUpload> {
  const size = file.byteLength;
  if (size === 0) throw invalidRequest('file', 'The file is empty.', 'Choose another file.');
  const row = await newContribution(ctx, sharedUploads, link, 'upl');
  const stored = (await ofLink(ctx, sharedUploads, link)).reduce((total, upload) => total + upload.size, 0);
  if (stored + size > MAX_MEGABYTES_PER_LINK * 1024 * 1024) {
    throw new AppError('too_large', `A link holds at most ${MAX_MEGABYTES_PER_LINK} MB of uploads.`, {
      fix: 'Ask for a new link.',
    });
  }

  const upload = await insertRow(ctx, sharedUploads, {
    ...row,
    ...details,
    size,
    filename: plainFilename(filename),
  });
  for (let position = 0; position * PIECE_BYTES < size; position += 1) {
    const content = file.subarray(position * PIECE_BYTES, (position + 1) * PIECE_BYTES);
    await ctx.db
      .insert(sharedUploadPieces)
      .values({ environmentId: row.environmentId, uploadId: row.id, position, content });
  }
  return upload;
}

export async function* readUpload(
  ctx: WorkflowContext,
  upload: SharedUpload,
): AsyncGenerator<Uint8Array, void> {
  const { uploadId, position, content } = sharedUploadPieces;
  for (let next = 0; next * PIECE_BYTES < upload.size; next += 1) {
    const [piece] = await ctx.db
      .select({ content })
      .from(sharedUploadPieces)
      .where(visible(ctx, sharedUploadPieces, eq(uploadId, upload.id), eq(position, next)));
    if (!piece) throw new Error(`Upload ${upload.id} was deleted while it was being read.`);
    yield piece.content;
  }
}

/** Whatever it claims to be, it leaves as bytes that no browser will show or run. */
export function uploadAsFile(ctx: WorkflowContext, upload: SharedUpload): FileOutput {
  return {
    filename: upload.filename,
    content_type: 'application/octet-stream',
    body: streamOf(readUpload(ctx, upload)),
  };
}
