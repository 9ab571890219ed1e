import { Document, Page, type PageLayoutProps, View } from '@react-pdf/renderer';
import type { ReactNode } from 'react';
import { directionOf } from '@/lib/core/i18n';
import { translator } from '@/lib/core/messages';
import { Facts, Masthead, Parties, Section, Totals } from './blocks';
import { BOLD, type SheetFonts } from './fonts';
import { INK, MUTED, RULE, type Typesetting, TypesettingContext, TypesetWords, Words } from './primitives';
import type { Sheet } from './sheet';
import { Table } from './table';

const MARGIN = 42;

/** What every page has around its content. */
function pageFrame(
  { locale, brand, reference, stamp }: Sheet,
  typesetting: Typesetting,
): (props: PageLayoutProps) => ReactNode {
  const t = translator(locale, 'documents');
  const name = [reference, stamp?.text].filter(Boolean).join(' · ');
  return function PageFrame({ children, pageNumber = 1, totalPages = 1 }) {
    const position = t('page', { page: pageNumber, pages: totalPages });
    return (
      <>
        <View
          style={{ position: 'absolute', top: 0, left: 0, right: 0, height: 5, backgroundColor: brand.color }}
        />
        <View style={{ flexGrow: 1 }}>{children}</View>
        <View
          style={{
            flexDirection: typesetting.rightToLeft ? 'row-reverse' : 'row',
            marginTop: 14,
            paddingTop: 6,
            borderTop: `0.5 solid ${RULE}`,
            color: MUTED,
            fontSize: 8,
          }}
        >
          <TypesetWords typesetting={typesetting} style={{ flex: 3 }}>
            {name}
          </TypesetWords>
          <TypesetWords typesetting={typesetting} align="end" style={{ flex: 1 }}>
            {position}
          </TypesetWords>
        </View>
      </>
    );
  };
}

export function SheetDocument({ sheet, fonts }: { sheet: Sheet; fonts: SheetFonts }): ReactNode {
  const typesetting = { ...fonts, rightToLeft: directionOf(sheet.locale) === 'rtl' };
  return (
    <Document
      title={sheet.reference}
      author={sheet.brand.name}
      language={sheet.locale}
      creator="Billwright"
      producer="Billwright"
    >
      <Page
        size={sheet.paper}
        layout={pageFrame(sheet, typesetting)}
        style={{ padding: MARGIN, paddingBottom: 26, fontSize: 9, color: INK }}
      >
        <TypesettingContext value={typesetting}>
          <Masthead sheet={sheet} />
          <Facts facts={sheet.facts} />
          <Parties parties={sheet.parties} />
          <Words style={{ fontSize: 14, fontWeight: BOLD, marginTop: 24, marginBottom: 16 }}>
            {sheet.headline}
          </Words>
          <Table table={sheet.table} />
          <Totals totals={sheet.totals} />
          {sheet.sections.map((section, index) => (
            <Section key={index} section={section} />
          ))}
        </TypesettingContext>
      </Page>
    </Document>
  );
}
