import type { AttachmentReference } from '@/db/schema/mail';
import type { Seller } from '@/db/schema/sellers';
import { appUrl } from '@/lib/core/config';
import type { MailContent, MailRow } from '@/lib/core/mail-content';
import { type Fact, type Reader, type Wording, wordingFor } from '@/lib/core/wording';
import type { Context } from '@/lib/operation/context';
import type { EmailKind } from './kinds';

/** One seller writing to one customer. */
export interface Writer extends Wording {
  /** The same reader's words for invoices. */
  documents: Wording;
  seller: Pick<Seller, 'name' | 'bankDetails'>;
  /** The portal's sign-in page. Routine mail gets forwarded, so it carries no link that signs anyone in. */
  portalUrl: string;
}

export interface CustomerEmail {
  kind: EmailKind;
  content: MailContent;
  attachment?: AttachmentReference;
}

export function writerFor(ctx: Context, reader: Reader, seller: Writer['seller']): Writer {
  return {
    ...wordingFor(reader, 'email'),
    documents: wordingFor(reader, 'documents'),
    seller,
    portalUrl: appUrl(`/portal/sign-in/${ctx.environment.id}`),
  };
}

interface Parts {
  /** The messages to use, where a kind has more than one wording. */
  wording?: string;
  values: Record<string, string | number>;
  /** Keys of further paragraphs. */
  more?: (string | false | null)[];
  table?: MailRow[];
  facts?: Fact[];
  action: { key: string; url: string | null };
  attachment?: AttachmentReference;
}

export function compose({ t, seller }: Writer, kind: EmailKind, parts: Parts): CustomerEmail {
  const { wording = kind, more = [], table, facts, action, attachment } = parts;
  const values = { seller: seller.name, ...parts.values };
  const paragraphs = [`${wording}.body`, ...more].flatMap((key) => (key ? t(key, values) : []));
  return {
    kind,
    attachment,
    content: {
      subject: t(`${wording}.subject`, values),
      heading: t(`${wording}.heading`, values),
      paragraphs,
      table,
      facts,
      action: action.url ? { label: t(`action.${action.key}`), url: action.url } : undefined,
    },
  };
}
