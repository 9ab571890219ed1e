import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';

/** The path of one of a release's files, such as `1.0.0.backup`. */
export function releaseFile(release, extension) {
  return path.join(import.meta.dirname, `${release}.${extension}`);
}

export function storedReleases() {
  return readdirSync(import.meta.dirname)
    .filter((name) => name.endsWith('.backup'))
    .map((name) => path.basename(name, '.backup'));
}

export function releasedOpenApi(release) {
  return JSON.parse(gunzipSync(readFileSync(releaseFile(release, 'openapi.json.gz'))).toString());
}
