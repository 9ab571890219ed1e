export type Rgb = number[];

/** WCAG's least contrast for ordinary text. */
export const READABLE_CONTRAST = 4.5;

export function parseHex(hex: string): Rgb {
  return [1, 3, 5].map((start) => parseInt(hex.slice(start, start + 2), 16));
}

function luminance(color: Rgb): number {
  const [red = 0, green = 0, blue = 0] = color.map((channel) => {
    const share = channel / 255;
    return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

export function contrast(first: Rgb, second: Rgb): number {
  const levels = [luminance(first) + 0.05, luminance(second) + 0.05];
  return Math.max(...levels) / Math.min(...levels);
}

/** White if it can be read on this `#rrggbb` background, or else black. */
export function readableTextOn(background: string): string {
  return contrast(parseHex(background), parseHex('#ffffff')) >= READABLE_CONTRAST ? '#ffffff' : '#000000';
}
