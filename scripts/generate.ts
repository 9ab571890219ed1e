import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { breakingChanges } from '@/lib/api/openapi/breaking-changes';
import { openApiDocument } from '@/lib/api/openapi/document';
import type { OpenApiDocument } from '@/lib/api/openapi/types';
import { generatedFiles, OPENAPI_FILE } from './generated-files';

// The committed document is what CI compares with, so overwriting it must not hide a break.
if (existsSync(OPENAPI_FILE) && !process.argv.includes('--accept-breaking')) {
  const committed = JSON.parse(readFileSync(OPENAPI_FILE, 'utf8')) as OpenApiDocument;
  const breaks = breakingChanges(committed, openApiDocument());
  if (breaks.length > 0) {
    console.error(`Nothing was written, because clients would break:\n  ${breaks.join('\n  ')}`);
    console.error('If none of that was ever released: npm run generate -- --accept-breaking');
    process.exit(1);
  }
}

for (const [file, text] of Object.entries(await generatedFiles())) {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text);
  console.log(`Wrote ${file}`);
}
