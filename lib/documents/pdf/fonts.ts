import { Font } from '@react-pdf/renderer';
import { packagePath } from '@/lib/core/package-path';
import { loadFont } from './load-font';
import type { Sheet } from './sheet';

export const BOLD = 600;

const LONGEST_UNBROKEN_WORD = 24;

const FILES = {
  Latin: ['NotoSans_400Regular.ttf', 'NotoSans_600SemiBold.ttf'],
  // Noto Sans Arabic draws a letter and its dots as separate glyphs, which then copy out as other letters.
  Arabic: ['IBMPlexSansArabic_400Regular.ttf', 'IBMPlexSansArabic_600SemiBold.ttf'],
  Simplified: ['noto-sans-sc-chinese-simplified-400-normal.woff'],
  Traditional: ['noto-sans-tc-chinese-traditional-400-normal.woff'],
  Japanese: ['noto-sans-jp-japanese-400-normal.woff'],
  Korean: ['noto-sans-kr-korean-400-normal.woff'],
};

type Family = keyof typeof FILES;

/** Words are never hyphenated, since a name or a number must copy out whole. One too long for its box just wraps. */
function breakPoints(word: string): { string: string; hyphen: null }[] {
  const mayWrapAnywhere =
    word.length > LONGEST_UNBROKEN_WORD || /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u.test(word);
  const parts = mayWrapAnywhere ? (word.match(/\P{M}\p{M}*|\p{M}+/gu) ?? []) : [word];
  return parts.map((string) => ({ string, hyphen: null }));
}

export function registerFonts(): void {
  for (const [family, files] of Object.entries(FILES)) {
    const fonts = files.map((file, index) => ({
      src: packagePath(`assets/fonts/${file}`),
      fontWeight: index === 0 ? 400 : BOLD,
    }));
    Font.register({ family, fonts });
  }
  Font.registerHyphenationCallback(breakPoints);
}

/** Chinese and Japanese share characters but draw them differently, so the first font to have one matters. */
function fallbackOrder(text: string, country: string | undefined): Family[] {
  const first: Family[] = [];
  if (/\p{sc=Arabic}/u.test(text)) first.push('Arabic');
  if (/\p{sc=Hangul}/u.test(text)) first.push('Korean');
  if (country === 'JP' || /[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(text)) first.push('Japanese');
  if (['TW', 'HK', 'MO'].includes(country ?? '')) first.push('Traditional');
  return [...new Set<Family>([...first, 'Simplified', 'Traditional', 'Japanese', 'Korean', 'Arabic'])];
}

export interface SheetFonts {
  families: Family[];
  /** Characters that no font has. */
  missing: Set<string>;
}

/** The families that a sheet's text needs. The large ones are read only when a character is still missing. */
export async function fontsFor(sheet: Sheet): Promise<SheetFonts> {
  const text = JSON.stringify({ ...sheet, brand: sheet.brand.name });
  let missing = [...new Set(text.normalize('NFC'))];
  const families: Family[] = [];
  for (const fontFamily of ['Latin' as const, ...fallbackOrder(text, sheet.country)]) {
    if (missing.every((character) => /\p{C}/u.test(character))) break;
    const regular = await loadFont(fontFamily, 400);
    await loadFont(fontFamily, BOLD);
    const stillMissing = missing.filter(
      (character) => !regular.hasGlyphForCodePoint(character.codePointAt(0) ?? 0),
    );
    if (stillMissing.length < missing.length) families.push(fontFamily);
    missing = stillMissing;
  }
  return { families, missing: new Set(missing) };
}
