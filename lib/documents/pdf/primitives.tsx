import { Text, type TextProps, View, type ViewProps } from '@react-pdf/renderer';
import { createContext, type ReactNode, use } from 'react';
import type { SheetFonts } from './fonts';

export const INK = '#18181b';
export const MUTED = '#5f5f6b';
export const RULE = '#e4e4e7';

const RIGHT_TO_LEFT_MARK = '\u200f';
const ARABIC_LETTER_MARK = '\u061c';
const REPLACEMENT_CHARACTER = '\ufffd';

type Style = Exclude<NonNullable<TextProps['style']>, unknown[]>;

export interface Typesetting extends SheetFonts {
  /** react-pdf has no direction for layout, so rows and text each mirror themselves. */
  rightToLeft: boolean;
}

export const TypesettingContext = createContext<Typesetting>({
  rightToLeft: false,
  families: [],
  missing: new Set(),
});

export function useRightToLeft(): boolean {
  return use(TypesettingContext).rightToLeft;
}

export function Row({
  style,
  ...props
}: Omit<ViewProps, 'style'> & { style?: Style; children: ReactNode }): ReactNode {
  return <View {...props} style={{ flexDirection: useRightToLeft() ? 'row-reverse' : 'row', ...style }} />;
}

/** As `dir="auto"` in HTML: the first letter or direction mark decides. */
function directionOfText(text: string, pageIsRightToLeft: boolean): 'ltr' | 'rtl' {
  const [first] = /[\p{L}\u200e\u200f]/u.exec(text) ?? [];
  if (first === undefined) return pageIsRightToLeft ? 'rtl' : 'ltr';
  return first === RIGHT_TO_LEFT_MARK || /\p{sc=Arabic}/u.test(first) ? 'rtl' : 'ltr';
}

/** A character that no font has would print as some other letter, so it is plainly marked as missing. */
function printable(text: string, missing: Set<string>): string {
  const tidy = text
    .normalize('NFC')
    .replace(/\r\n?/g, '\n')
    .replace(/[^\P{Cc}\n]/gu, ' ')
    .replaceAll(ARABIC_LETTER_MARK, RIGHT_TO_LEFT_MARK);
  const standIn = (character: string): string => (/\p{DI}/u.test(character) ? '' : REPLACEMENT_CHARACTER);
  return Array.from(tidy, (character) => (missing.has(character) ? standIn(character) : character)).join('');
}

interface WordsProps {
  children: string;
  align?: 'start' | 'end';
  style?: Style;
}

/** For the page frame, which may use no hooks. Everything else uses `Words`. */
export function TypesetWords({
  typesetting,
  children,
  align = 'start',
  style,
}: WordsProps & { typesetting: Typesetting }): ReactNode {
  const { rightToLeft, families, missing } = typesetting;
  const text = printable(children, missing);
  const layout: Style = {
    direction: directionOfText(text, rightToLeft),
    textAlign: (align === 'end') === rightToLeft ? 'left' : 'right',
    // With its spaces in the same font, an Arabic phrase stays one run, and its words copy out in order.
    fontFamily: /\p{sc=Arabic}/u.test(text) ? ['Arabic', ...families] : families,
  };
  return <Text style={{ ...layout, ...style }}>{text}</Text>;
}

export function Words(props: WordsProps): ReactNode {
  return <TypesetWords {...props} typesetting={use(TypesettingContext)} />;
}
