import { format, resolveConfig } from 'prettier';
import { openApiDocument } from '@/lib/api/openapi/document';
import { sdkSources } from './sdk-sources';

export const OPENAPI_FILE = 'docs/openapi.json';

/** Every file that derives from the registry, by its path from the root, as it should be now. */
export async function generatedFiles(): Promise<Record<string, string>> {
  const document = openApiDocument();
  const files: Record<string, string> = { [OPENAPI_FILE]: JSON.stringify(document), ...sdkSources(document) };
  for (const [filepath, text] of Object.entries(files)) {
    files[filepath] = await format(text, { ...(await resolveConfig(filepath)), filepath });
  }
  return files;
}
