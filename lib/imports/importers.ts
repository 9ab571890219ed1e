import type { ImportKind } from '@/db/schema/imports';
import type { Importer } from './importer';
import { customerImporter } from './importers/customers';

export const IMPORTERS = { customers: customerImporter } as unknown as Record<ImportKind, Importer>;
