import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';

const OPENAPI = 'openapi.json.gz';

/** The path of a stored file, such as `1.0.0.backup` or `1.0.0-mid-period.json`. */
export function releaseFile(name, extension) {
  return path.join(import.meta.dirname, `${name}.${extension}`);
}

/** The name of a release's second database. */
export const midPeriod = (release) => `${release}-mid-period`;

export function storedReleases() {
  return readdirSync(import.meta.dirname)
    .filter((name) => name.endsWith(`.${OPENAPI}`))
    .map((name) => path.basename(name, `.${OPENAPI}`));
}

export function releasedOpenApi(release) {
  return JSON.parse(gunzipSync(readFileSync(releaseFile(release, OPENAPI))).toString());
}

/** What is kept beside a backup: its key and the API's answers. */
export function storedFacts(name) {
  const read = (file) => JSON.parse(readFileSync(releaseFile(file, 'json'), 'utf8'));
  const facts = read(name);
  // The first database of 1.0.0 has its answers in a file of their own, as a stored file is never edited.
  return facts.answers ? facts : { ...facts, answers: read(`${name}-answers`) };
}
