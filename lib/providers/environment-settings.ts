import type { Connection, Manifest } from './types';

/** Such as `PROVIDER_STRIPE_LIVE_SECRET_KEY`. The mode is spelt out so that no live key reaches a sandbox. */
export function settingVariable(slug: string, mode: Connection['mode'], key: string): string {
  return `PROVIDER_${slug}_${mode}_${key}`.toUpperCase();
}

/** A provider's settings from the process environment, or null unless all the required ones are there. */
export function settingsFromEnvironment(
  { slug, settings: fields }: Manifest,
  mode: Connection['mode'],
): Record<string, string> | null {
  const settings: Record<string, string> = {};
  for (const { key, required } of fields) {
    const value = process.env[settingVariable(slug, mode, key)];
    if (value) settings[key] = value;
    else if (required) return null;
  }
  return Object.keys(settings).length > 0 ? settings : null;
}
