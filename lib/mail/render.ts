import type { Seller } from '@/db/schema/sellers';
import type { MailBrand } from '@/emails/layout';
import { addressLines } from '@/lib/core/address';
import { readableTextOn } from '@/lib/core/color';
import type { MailContent, MailRow } from '@/lib/core/mail-content';

export type Sender = Pick<Seller, 'name' | 'legalName' | 'email' | 'address' | 'brandColor' | 'logo'>;

export interface RenderedMail {
  html: string;
  text: string;
}

function brandOf(sender: Sender, locale: string): MailBrand {
  return {
    name: sender.name,
    color: sender.brandColor,
    onColor: readableTextOn(sender.brandColor),
    logoSource: sender.logo,
    footer: [
      sender.legalName ?? sender.name,
      addressLines(sender.address, locale).join(', '),
      sender.email,
    ].filter((line): line is string => Boolean(line)),
  };
}

function plainRow({ label, value, details = [] }: MailRow): string {
  const first = value ? `${label}: ${value}` : label;
  return [first, ...details.map((detail) => `  ${plainRow(detail)}`)].join('\n');
}

function plainText(content: MailContent, footer: string[]): string {
  const { heading, paragraphs, table = [], facts = [], action, note } = content;
  const blocks = [
    heading,
    ...paragraphs,
    table.map(plainRow).join('\n'),
    facts.map(plainRow).join('\n'),
    action && `${action.label}:\n${action.url}`,
    note,
    ['-- ', ...footer].join('\n'),
  ];
  return blocks.filter(Boolean).join('\n\n');
}

export async function renderMail(
  sender: Sender,
  content: MailContent,
  locale: string,
): Promise<RenderedMail> {
  // Loaded on first use: every process imports this file, and few of them lay out mail.
  const [{ render }, { Layout }] = await Promise.all([
    import('@react-email/render'),
    import('@/emails/layout'),
  ]);
  const brand = brandOf(sender, locale);
  return { html: await render(Layout({ brand, content, locale })), text: plainText(content, brand.footer) };
}
