// A PDF copies out by the characters that fontkit notes on each glyph. Two of its habits would garble them.
import { Font } from '@react-pdf/renderer';

type LoadedFont = NonNullable<ReturnType<typeof Font.getFont>['data']>;

const adjusted = new WeakSet<object>();

/** PDF readers reverse right-to-left text letter by letter, so a ligature must list its letters as they are drawn. */
function listLigaturesAsDrawn(font: LoadedFont): void {
  const layout = font.layout.bind(font);
  font.layout = (...parameters: unknown[]) => {
    const run = layout(...(parameters as Parameters<typeof layout>));
    for (const glyph of run.glyphs) {
      if (adjusted.has(glyph) || !/\p{sc=Arabic}/u.test(String.fromCodePoint(...glyph.codePoints))) continue;
      adjusted.add(glyph);
      glyph.codePoints = glyph.codePoints.toReversed();
    }
    return run;
  };
}

/** Call it before each document. */
export async function loadFont(fontFamily: string, fontWeight: number): Promise<LoadedFont> {
  await Font.load({ fontFamily, fontWeight });
  const font = Font.getFont({ fontFamily, fontWeight }).data;
  if (!font) throw new Error(`The font ${fontFamily} could not be read.`);
  if (fontFamily === 'Arabic' && !adjusted.has(font)) {
    adjusted.add(font);
    listLigaturesAsDrawn(font);
  }
  // Embedding "Ż" caches its part "Z" with no character, and a later document's "Z" would be lost.
  Reflect.set(font, '_glyphs', {});
  return font;
}
