import { fold } from '../table/cells';

const LANGUAGES = ['en', 'de', 'es', 'fr', 'nl'];
const NICKNAMES = {
  uk: 'GB',
  greatbritain: 'GB',
  usa: 'US',
  unitedstatesofamerica: 'US',
  uae: 'AE',
  turkey: 'TR',
  czechrepublic: 'CZ',
};
const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

let codesByName: Map<string, string> | undefined;

function listCountries(): Map<string, string> {
  const namers = LANGUAGES.map(
    (language) => new Intl.DisplayNames(language, { type: 'region', fallback: 'none' }),
  );
  const codes = LETTERS.flatMap((first) => LETTERS.map((second) => first + second))
    // A withdrawn code, such as DD, has its successor's name.
    .filter((code) => namers[0]?.of(code) && new Intl.Locale(`und-${code}`).region === code);
  const names = codes.flatMap((code) =>
    [code, ...namers.map((namer) => namer.of(code) ?? code)].map((name) => [fold(name), code] as const),
  );
  return new Map([...names, ...Object.entries(NICKNAMES)]);
}

/** The ISO code for a country's code or name. */
export function countryCode(text: string): string | undefined {
  codesByName ??= listCountries();
  return codesByName.get(fold(text.replace(' and ', ' & '))) ?? codesByName.get(fold(text));
}
