import { appUrl, config } from '@/lib/core/config';
import type { MailContent } from '@/lib/core/mail-content';
import { SECOND_MS } from '@/lib/core/time';
import { renderMail, type Sender } from './render';

const TIMEOUTS = {
  connectionTimeout: 10 * SECOND_MS,
  greetingTimeout: 15 * SECOND_MS,
  socketTimeout: 60 * SECOND_MS,
};
const LOGO_ID = 'logo@billwright';

export interface Attachment {
  filename: string;
  content: Uint8Array;
}

interface OutgoingMail {
  /** Becomes the Message-ID, by which a mailbox can drop a copy that was sent twice. */
  id: string;
  sender: Sender;
  to: string;
  content: MailContent;
  locale: string;
  attachment?: Attachment;
}

export function isSmtpConfigured(): boolean {
  return config().SMTP_URL !== undefined;
}

/** Users' text must not start a header of its own. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ').trim();
}

function fromAddress(sender: Sender): string {
  const { MAIL_FROM } = config();
  const configured = MAIL_FROM?.match(/<([^<>]+)>/)?.[1] ?? MAIL_FROM;
  return configured ?? sender.email ?? `billing@${new URL(appUrl()).hostname}`;
}

/** The server refused this recipient or this message for good. Any other failure may pass. */
export function isRefusal(error: unknown): boolean {
  const { responseCode, command } = error as { responseCode?: number; command?: string };
  return (responseCode ?? 0) >= 500 && (command === 'RCPT TO' || command === 'DATA');
}

export async function sendBySmtp({
  id,
  sender,
  to,
  content,
  locale,
  attachment,
}: OutgoingMail): Promise<void> {
  const { SMTP_URL } = config();
  if (!SMTP_URL) throw new Error('The setting SMTP_URL is missing.');
  const { createTransport } = await import('nodemailer');

  // Mail programs block data URLs, so the logo travels as a part of the message.
  const [, logoType, logoData] = sender.logo?.match(/^data:image\/(png|jpeg);base64,(.+)$/) ?? [];
  const logo = logoData && {
    cid: LOGO_ID,
    filename: `logo.${logoType}`,
    content: Buffer.from(logoData, 'base64'),
  };
  const document = attachment && { filename: attachment.filename, content: Buffer.from(attachment.content) };
  const body = await renderMail({ ...sender, logo: logo ? `cid:${LOGO_ID}` : null }, content, locale);

  // Given an address, nodemailer takes its options from that alone.
  const server = new URL(SMTP_URL);
  for (const [name, milliseconds] of Object.entries(TIMEOUTS)) {
    if (!server.searchParams.has(name)) server.searchParams.set(name, String(milliseconds));
  }
  const address = fromAddress(sender);
  await createTransport(server.href).sendMail({
    ...body,
    messageId: `<${id}@${address.split('@').at(-1)}>`,
    from: { name: oneLine(sender.name), address },
    replyTo: sender.email ? { name: '', address: sender.email } : undefined,
    to: { name: '', address: to },
    subject: oneLine(content.subject),
    headers: { 'Auto-Submitted': 'auto-generated', 'Content-Language': locale },
    attachments: [logo, document].filter((part) => typeof part === 'object'),
    disableFileAccess: true,
    disableUrlAccess: true,
  });
}
