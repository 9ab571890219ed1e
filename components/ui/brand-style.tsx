import type { CSSProperties, ReactNode } from 'react';
import { contrast, parseHex, READABLE_CONTRAST, readableTextOn, type Rgb } from '@/lib/core/color';

const WHITE = [255, 255, 255];
const BLACK = [0, 0, 0];
// The least favourable surface of each theme on which a link can stand.
const LIGHT_SURFACE = [243, 243, 246];
const DARK_SURFACE = [33, 33, 39];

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
  const color = parseHex(hex);
  return {
    '--primary': toCss(color),
    '--primary-foreground': readableTextOn(hex),
    '--link-on-light': toCss(readableOn(LIGHT_SURFACE, color, BLACK)),
    '--link-on-dark': toCss(readableOn(DARK_SURFACE, color, WHITE)),
  } as CSSProperties;
}

/** Brands the whole page, dialogs included. */
export function BrandStyle({ color }: { color: string | null | undefined }): ReactNode {
  const declarations = Object.entries(brandVariables(color)).map(([name, value]) => `${name}:${value}`);
  return <style>{`html:root{${declarations.join(';')}}`}</style>;
}
