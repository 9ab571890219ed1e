import type { CSSProperties, ReactNode } from 'react';

type Rgb = number[];

const WHITE = [255, 255, 255];
const BLACK = [0, 0, 0];
// The least favourable surface of each theme on which a link can stand.
const LIGHT_SURFACE = [243, 243, 246];
const DARK_SURFACE = [33, 33, 39];
const READABLE_CONTRAST = 4.5;

function luminance(color: Rgb): number {
  const [red = 0, green = 0, blue = 0] = color.map((channel) => {
    const share = channel / 255;
    return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function contrast(first: Rgb, second: Rgb): number {
  const levels = [luminance(first) + 0.05, luminance(second) + 0.05];
  return Math.max(...levels) / Math.min(...levels);
}

/** Mixes in as little of `ink` as makes the colour readable as text on `surface`. */
function readableOn(surface: Rgb, color: Rgb, ink: Rgb): Rgb {
  for (let percent = 0; percent < 100; percent += 4) {
    const mixed = color.map((channel, index) =>
      Math.round(channel + (((ink[index] ?? 0) - channel) * percent) / 100),
    );
    if (contrast(mixed, surface) >= READABLE_CONTRAST) return mixed;
  }
  return ink;
}

const toCss = (color: Rgb): string => `rgb(${color.join(' ')})`;

/** The accent's variables for a `#rrggbb` colour. To brand one element: `<div data-brand style={…}>`. */
export function brandVariables(hex: string | null | undefined): CSSProperties {
  if (!hex || !/^#[0-9a-f]{6}$/i.test(hex)) return {};
  const color = [1, 3, 5].map((start) => parseInt(hex.slice(start, start + 2), 16));
  return {
    '--primary': toCss(color),
    '--primary-foreground': toCss(contrast(color, WHITE) >= READABLE_CONTRAST ? WHITE : BLACK),
    '--link-on-light': toCss(readableOn(LIGHT_SURFACE, color, BLACK)),
    '--link-on-dark': toCss(readableOn(DARK_SURFACE, color, WHITE)),
  } as CSSProperties;
}

/** Brands the whole page, dialogs included. */
export function BrandStyle({ color }: { color: string | null | undefined }): ReactNode {
  const declarations = Object.entries(brandVariables(color)).map(([name, value]) => `${name}:${value}`);
  return <style>{`html:root{${declarations.join(';')}}`}</style>;
}
