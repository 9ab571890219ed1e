import { SECOND_MS } from '@/lib/core/time';

const REST_MS = 10 * SECOND_MS;

let lastTimeout: { error: Error; at: number } | undefined;

/**
 * For a while after the mail server has timed out, e-mails fail at once and take their turn later. If each waited
 * out its own time-out, a backlog would fill the places that all jobs share.
 */
export async function unlessServerHangs(send: () => Promise<void>): Promise<void> {
  if (lastTimeout && performance.now() - lastTimeout.at < REST_MS) throw lastTimeout.error;
  try {
    await send();
  } catch (error) {
    if (error instanceof Error && Reflect.get(error, 'code') === 'ETIMEDOUT') {
      lastTimeout = { error, at: performance.now() };
    }
    throw error;
  }
}
