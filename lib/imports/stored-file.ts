import { eq } from 'drizzle-orm';
import { type Import, importFileParts } from '@/db/schema/imports';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { visible } from '@/lib/operation/rows';
import { toBuffer } from './table/table';

const PART_BYTES = 256 * 1024;

export async function storeFile(ctx: TransactionContext, { id }: Import, file: Uint8Array): Promise<void> {
  for (let position = 0; position < file.length; position += PART_BYTES) {
    const content = toBuffer(file).subarray(position, position + PART_BYTES);
    await ctx.db
      .insert(importFileParts)
      .values({ environmentId: ctx.environment.id, importId: id, position, content });
  }
}

/** Null once the import has ended. */
export async function loadFile(ctx: Context, { id, fileSize }: Import): Promise<Buffer | null> {
  const file = Buffer.alloc(fileSize);
  for (let position = 0; position < fileSize; position += PART_BYTES) {
    const [part] = await ctx.db
      .select({ content: importFileParts.content })
      .from(importFileParts)
      .where(
        visible(
          ctx,
          importFileParts,
          eq(importFileParts.importId, id),
          eq(importFileParts.position, position),
        ),
      );
    if (!part) return null;
    part.content.copy(file, position);
  }
  return file;
}

export async function dropFile(ctx: TransactionContext, { id }: Import): Promise<void> {
  await ctx.db.delete(importFileParts).where(visible(ctx, importFileParts, eq(importFileParts.importId, id)));
}
