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
import type { CSSProperties, ReactNode } from 'react';
import { directionOf } from '@/lib/core/i18n';
import type { MailContent } from '@/lib/core/mail-content';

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
  button: { borderRadius: 8, fontSize: 15, fontWeight: 600, marginTop: 12, padding: '12px 22px' },
  small: { color: MUTED, fontSize: 13, lineHeight: '20px', margin: 0 },
} satisfies Record<string, CSSProperties>;

function Facts({ facts, locale }: { facts: NonNullable<MailContent['facts']>; locale: string }): ReactNode {
  // Mail programs do not know `text-align: end`.
  const end = directionOf(locale) === 'rtl' ? 'left' : 'right';
  return (
    <table role="presentation" width="100%" cellPadding={0} cellSpacing={0} style={{ margin: '20px 0 8px' }}>
      <tbody>
        {facts.map(({ label, value }, index) => (
          <tr key={index}>
            <td style={{ ...styles.fact, color: MUTED, width: '40%' }}>{label}</td>
            <td align={end} style={{ ...styles.fact, color: INK, fontWeight: 500 }}>
              <span dir="auto">{value}</span>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function Layout({ brand, content, locale }: LayoutProps): ReactNode {
  const { heading, paragraphs, facts = [], action, note } = content;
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
