export function languageName(locale: string): string {
  return new Intl.DisplayNames('en', { type: 'language' }).of(locale) ?? locale;
}

export function countryName(code: string | undefined): string | undefined {
  return code && new Intl.DisplayNames('en', { type: 'region' }).of(code);
}
