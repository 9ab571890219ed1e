import { existsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { createJiti } from 'jiti';
import { z } from 'zod';
import { messageOf } from '@/lib/core/errors';
import type { CatalogDocument } from '@/sdk/src/catalog';
import { type Billwright, createBillwright } from '@/sdk/src/client';
import { isBillwrightError } from '@/sdk/src/errors';
import type { CatalogDifference } from '@/sdk/src/generated/objects';
import { printCatalog } from './print-catalog';
import { printDifference } from './print-difference';

interface Options {
  url?: string;
  archiveMissing?: boolean;
  check?: boolean;
  force?: boolean;
}

// The server judges the contents.
const entries = z.array(z.looseObject({ key: z.string() }));
const catalogSchema = z.object({ document: z.object({ features: entries, plans: entries }) });

async function loadDocument(file: string): Promise<CatalogDocument> {
  if (!existsSync(file)) throw new Error(`There is no ${file}. "billwright catalog pull" writes one.`);
  const exported = await createJiti(import.meta.url, { fsCache: false })
    .import(path.resolve(file), { default: true })
    .catch((error: unknown) => Promise.reject(new Error(`${file} could not be loaded: ${messageOf(error)}`)));
  const catalog = catalogSchema.safeParse(exported);
  if (!catalog.success) throw new Error(`${file} must have "export default defineCatalog({ … })".`);
  return catalog.data.document as CatalogDocument;
}

/** The file names things by key, where the server names them by position. */
function withKeys(message: string, document?: CatalogDocument): string {
  return message.replace(
    /\b(features|plans)\.(\d+)(?:\.items\.(\d+))?/g,
    (place, list: 'features' | 'plans', entry: string, item?: string) => {
      const key = document?.[list][Number(entry)]?.key;
      const feature = item && document?.plans[Number(entry)]?.items?.[Number(item)]?.feature;
      if (!key) return place;
      return feature ? `${list}.${key}.items.${feature}` : `${list}.${key}`;
    },
  );
}

async function ask<Result>(
  { url }: Options,
  request: (billing: Billwright) => Promise<Result>,
  document?: CatalogDocument,
): Promise<Result> {
  try {
    return await request(createBillwright({ url }));
  } catch (error) {
    if (!isBillwrightError(error)) throw error;
    throw new Error(withKeys(`${error.message} ${error.fix}`, document));
  }
}

async function submit(action: 'diff' | 'push', file: string, options: Options): Promise<CatalogDifference> {
  const document = await loadDocument(file);
  const params = { ...document, archive_missing: options.archiveMissing };
  const difference = await ask(options, ({ catalog }) => catalog[action](params), document);
  const target = process.env.BILLWRIGHT_KEY?.startsWith('sk_live_') ? 'live' : 'the sandbox';
  console.log(printDifference(difference, action === 'push' ? `made in ${target}` : `to push to ${target}`));
  return difference;
}

export async function diff(file: string, options: Options): Promise<void> {
  const { changes } = await submit('diff', file, options);
  if (options.check && changes.length > 0) throw new Error(`The environment differs from ${file}.`);
}

export async function push(file: string, options: Options): Promise<void> {
  await submit('push', file, options);
}

export async function pull(file: string, options: Options): Promise<void> {
  if (existsSync(file) && !options.force) throw new Error(`${file} exists. Add --force to overwrite it.`);
  writeFileSync(file, printCatalog(await ask(options, ({ catalog }) => catalog.pull())));
  console.log(`Wrote ${file}.`);
}
