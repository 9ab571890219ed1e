import {
  Body,
  Button,
  Container,
  Head,
  Heading,
  Html,
  Img,
  Preview,
  Section,
  Text,
} from '@react-email/components';
import { type CSSProperties, Fragment, type ReactNode } from 'react';
import { directionOf } from '@/lib/core/i18n';
import type { MailContent, MailRow } from '@/lib/core/mail-content';

export interface MailBrand {
  name: string;
  color: string;
  /** Text that is readable on `color`. */
  onColor: string;
  logoSource: string | null;
  footer: string[];
}

interface LayoutProps {
  brand: MailBrand;
  content: MailContent;
  locale: string;
}

const INK = '#18181b';
const MUTED = '#5f5f6b';
const RULE = '1px solid #e4e4e7';

const styles = {
  body: {
    backgroundColor: '#f4f4f5',
    margin: 0,
    fontFamily: '-apple-system, "Segoe UI", Roboto, Helvetica, Arial, sans-serif',
  },
  page: { maxWidth: 560, padding: '32px 12px', overflowWrap: 'anywhere' },
  brand: { color: INK, fontSize: 17, fontWeight: 600, margin: 0 },
  card: {
    backgroundColor: '#ffffff',
    border: RULE,
    borderRadius: 10,
    margin: '20px 0',
    padding: '28px 24px',
  },
  heading: { color: INK, fontSize: 22, fontWeight: 600, lineHeight: '30px', margin: '0 0 12px' },
  paragraph: { color: INK, fontSize: 15, lineHeight: '24px', margin: '0 0 12px' },
  fact: { borderTop: RULE, fontSize: 14, padding: '10px 0', verticalAlign: 'top' },
  cell: { borderTop: RULE, color: INK, fontSize: 14, padding: '8px 0', verticalAlign: 'top' },
  detail: { color: MUTED, fontSize: 13, padding: '0 0 6px', verticalAlign: 'top' },
  button: { borderRadius: 8, fontSize: 15, fontWeight: 600, marginTop: 12, padding: '12px 22px' },
  small: { color: MUTED, fontSize: 13, lineHeight: '20px', margin: 0 },
} satisfies Record<string, CSSProperties>;

/** Mail programs do not know `text-align: end`. */
const endOf = (locale: string): 'left' | 'right' => (directionOf(locale) === 'rtl' ? 'left' : 'right');

function Cells({ row, style, locale }: { row: MailRow; style: CSSProperties; locale: string }): ReactNode {
  return (
    <tr style={{ fontWeight: row.strong ? 600 : 400 }}>
      <td style={style}>
        <span dir="auto">{row.label}</span>
      </td>
      <td style={{ ...style, width: 16 }} />
      <td align={endOf(locale)} style={{ ...style, whiteSpace: 'nowrap' }}>
        <span dir="auto">{row.value}</span>
      </td>
    </tr>
  );
}

function Table({ rows, locale }: { rows: MailRow[]; locale: string }): ReactNode {
  return (
    <table role="presentation" width="100%" cellPadding={0} cellSpacing={0} style={{ margin: '20px 0 8px' }}>
      <tbody>
        {rows.map((row, index) => (
          <Fragment key={index}>
            <Cells row={row} style={styles.cell} locale={locale} />
            {row.details?.map((detail) => (
              <Cells key={detail.label} row={detail} style={styles.detail} locale={locale} />
            ))}
          </Fragment>
        ))}
      </tbody>
    </table>
  );
}

function Facts({ facts, locale }: { facts: NonNullable<MailContent['facts']>; locale: string }): ReactNode {
  return (
    <table role="presentation" width="100%" cellPadding={0} cellSpacing={0} style={{ margin: '20px 0 8px' }}>
      <tbody>
        {facts.map(({ label, value }, index) => (
          <tr key={index}>
            <td style={{ ...styles.fact, color: MUTED, width: '40%' }}>{label}</td>
            <td align={endOf(locale)} style={{ ...styles.fact, color: INK, fontWeight: 500 }}>
              <span dir="auto">{value}</span>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function Layout({ brand, content, locale }: LayoutProps): ReactNode {
  const { heading, paragraphs, table = [], facts = [], action, note } = content;
  const direction = directionOf(locale);
  return (
    <Html lang={locale} dir={direction}>
      <Head>
        <meta name="viewport" content="width=device-width, initial-scale=1" />
      </Head>
      <Body lang={locale} dir={direction} style={styles.body}>
        <Preview>{paragraphs[0] ?? heading}</Preview>
        <Container dir={direction} style={styles.page}>
          {brand.logoSource ? (
            <Img src={brand.logoSource} alt={brand.name} height={36} />
          ) : (
            <Text style={styles.brand}>{brand.name}</Text>
          )}
          <Section style={styles.card}>
            <Heading style={styles.heading}>{heading}</Heading>
            {paragraphs.map((paragraph, index) => (
              <Text key={index} style={styles.paragraph}>
                {paragraph}
              </Text>
            ))}
            {table.length > 0 && <Table rows={table} locale={locale} />}
            {facts.length > 0 && <Facts facts={facts} locale={locale} />}
            {action && (
              <Button
                href={action.url}
                style={{ ...styles.button, backgroundColor: brand.color, color: brand.onColor }}
              >
                {action.label}
              </Button>
            )}
            {note && <Text style={{ ...styles.small, marginTop: 20 }}>{note}</Text>}
          </Section>
          {brand.footer.map((line, index) => (
            <Text key={index} style={styles.small}>
              {line}
            </Text>
          ))}
        </Container>
      </Body>
    </Html>
  );
}
