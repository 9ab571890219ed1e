import { Image as Picture, Link, View } from '@react-pdf/renderer';
import type { ReactNode } from 'react';
import type { Fact } from '@/lib/core/wording';
import { BOLD } from './fonts';
import { INK, MUTED, Row, RULE, useRightToLeft, Words } from './primitives';
import type { Sheet, SheetParty, SheetSection, SheetTotal } from './sheet';
import { Table } from './table';

const STAMP_COLORS = { neutral: MUTED, good: '#15803d', bad: '#b91c1c' };
const MOST_ROWS_KEPT_TOGETHER = 10;
const LINK_COLOR = '#1d4ed8';

export function Masthead({ sheet: { title, stamp, brand } }: { sheet: Sheet }): ReactNode {
  const color = stamp && STAMP_COLORS[stamp.tone];
  const logoSide = useRightToLeft() ? '0%' : '100%';
  return (
    <Row style={{ alignItems: 'center', gap: 12, marginBottom: 14 }}>
      <Words style={{ fontSize: 22, fontWeight: BOLD }}>{title}</Words>
      {stamp && (
        <View
          style={{ border: `1.25 solid ${color}`, borderRadius: 4, paddingVertical: 2, paddingHorizontal: 8 }}
        >
          <Words style={{ color, fontSize: 11, fontWeight: BOLD }}>{stamp.text}</Words>
        </View>
      )}
      <View style={{ flex: 1 }}>
        {brand.logo ? (
          <Picture src={brand.logo} style={{ height: 36, objectFit: 'contain', objectPositionX: logoSide }} />
        ) : (
          <Words align="end" style={{ fontSize: 14, fontWeight: BOLD, color: MUTED }}>
            {brand.name}
          </Words>
        )}
      </View>
    </Row>
  );
}

export function Facts({ facts }: { facts: Fact[] }): ReactNode {
  return facts.map(({ label, value }, index) => (
    <Row key={index} style={{ marginBottom: 2 }}>
      <Words style={{ width: 120, color: MUTED }}>{label}</Words>
      <Words style={{ flex: 1 }}>{value}</Words>
    </Row>
  ));
}

export function Parties({ parties }: { parties: SheetParty[] }): ReactNode {
  return (
    <Row style={{ gap: 28, marginTop: 18 }}>
      {parties.map(({ label, name, lines }) => (
        <View key={label} style={{ flex: 1, gap: 1.5 }}>
          <Words style={{ color: MUTED, fontSize: 8 }}>{label}</Words>
          <Words style={{ fontWeight: BOLD, fontSize: 10 }}>{name}</Words>
          {lines.map((line, index) => (
            <Words key={index}>{line}</Words>
          ))}
        </View>
      ))}
    </Row>
  );
}

export function Totals({ totals }: { totals: SheetTotal[] }): ReactNode {
  const alignSelf = useRightToLeft() ? 'flex-start' : 'flex-end';
  return (
    <View wrap={false} style={{ width: 280, alignSelf, marginTop: 8 }}>
      {totals.map(({ label, value, strong }, index) => (
        <Row
          key={index}
          style={{
            gap: 12,
            paddingVertical: 3.5,
            fontWeight: strong ? BOLD : 400,
            borderTop: index === 0 ? undefined : `0.5 solid ${strong ? INK : RULE}`,
          }}
        >
          <Words style={{ flex: 1 }}>{label}</Words>
          <Words align="end">{value}</Words>
        </Row>
      ))}
    </View>
  );
}

export function Section({
  section: { title, paragraphs, link, facts, table },
}: {
  section: SheetSection;
}): ReactNode {
  const maySplit = paragraphs !== undefined || (table?.rows.length ?? 0) > MOST_ROWS_KEPT_TOGETHER;
  return (
    <View wrap={maySplit} style={{ marginTop: 16 }}>
      {title && (
        <View minPresenceAhead={24}>
          <Words style={{ fontWeight: BOLD, marginBottom: 3 }}>{title}</Words>
        </View>
      )}
      {paragraphs?.map((paragraph, index) => (
        <Words key={index}>{paragraph}</Words>
      ))}
      {link && (
        <Link src={link} style={{ textDecoration: 'none' }}>
          <Words style={{ color: LINK_COLOR }}>{link}</Words>
        </Link>
      )}
      {facts && <Facts facts={facts} />}
      {table && <Table table={table} />}
    </View>
  );
}
