import type { Config } from 'tailwindcss';

/** Each is a CSS variable of the same name in `app/globals.css`, with a light and a dark value. */
const COLOR_TOKENS = [
  'background',
  'foreground',
  'card',
  'sidebar',
  'muted',
  'muted-foreground',
  'border',
  'input',
  'primary',
  'primary-foreground',
  'link',
  'success',
  'success-soft',
  'warning',
  'warning-soft',
  'destructive',
  'destructive-soft',
  'info',
  'info-soft',
];

const config: Config = {
  content: ['./app/**/*.{ts,tsx}', './components/**/*.{ts,tsx}'],
  darkMode: 'class',
  theme: {
    extend: {
      colors: Object.fromEntries(COLOR_TOKENS.map((token) => [token, `var(--${token})`])),
      fontFamily: { sans: ['"Inter Variable"', 'system-ui', 'sans-serif'] },
    },
  },
};

export default config;
