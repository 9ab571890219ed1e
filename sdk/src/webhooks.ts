import { BillwrightError } from './errors.js';
import type { EventData } from './generated/objects.js';
import { invalidSignature, isRecent, isSigned } from './signature.js';

const DEFAULT_TOLERANCE_SECONDS = 300;

export type EventType = keyof EventData;

/** Testing `type` narrows `data`. */
export type WebhookEvent<Type extends EventType = EventType> = {
  [Each in Type]: { id: string; type: Each; timestamp: string; data: EventData[Each] };
}[Type];

export interface Delivery {
  /** Exactly as it arrived, before any JSON parser. */
  body: string | Uint8Array | ArrayBuffer;
  headers: Headers | Record<string, string | string[] | undefined>;
  /** The endpoint's `whsec_…`. */
  secret: string | undefined;
  /** How far the signing time may be from now. The default is five minutes. */
  toleranceSeconds?: number;
}

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  try {
    return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  } catch {
    return new Uint8Array();
  }
}

function readHeader(headers: Delivery['headers'], name: string): string {
  const entries = typeof headers.entries === 'function' ? [...headers.entries()] : Object.entries(headers);
  return String(entries.find(([key]) => key.toLowerCase() === name)?.[1] ?? '');
}

function readBody(body: Delivery['body']): string {
  if (typeof body === 'string') return body;
  if (ArrayBuffer.isView(body) || body instanceof ArrayBuffer) return new TextDecoder().decode(body);
  throw invalidSignature('The body has already been parsed.', 'Pass the raw text or bytes of the request.');
}

/** The event, if the delivery is signed with this secret and recent. Otherwise it throws. */
export async function verifyWebhook(delivery: Delivery): Promise<WebhookEvent> {
  const key = fromBase64(/^whsec_(.+)$/.exec(delivery.secret ?? '')?.[1] ?? '');
  if (key.length === 0) {
    throw new BillwrightError('invalid_key', 'The webhook secret is missing or malformed.', {
      fix: "Pass the endpoint's secret, which starts with whsec_.",
    });
  }
  const body = readBody(delivery.body);
  const header = (name: string): string => readHeader(delivery.headers, `webhook-${name}`);
  const signatures = header('signature')
    .split(' ')
    .filter((signature) => signature.startsWith('v1,'))
    .map((signature) => fromBase64(signature.slice('v1,'.length)));

  if (!(await isSigned(key, `${header('id')}.${header('timestamp')}.${body}`, signatures))) {
    throw invalidSignature(
      'The signature does not match.',
      "Pass the body unchanged, and this endpoint's secret.",
    );
  }
  if (!isRecent(header('timestamp'), delivery.toleranceSeconds ?? DEFAULT_TOLERANCE_SECONDS)) {
    throw invalidSignature('The delivery was not signed recently.', "Check this machine's clock.");
  }
  return JSON.parse(body) as WebhookEvent;
}
