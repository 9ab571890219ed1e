import { messageOf } from '@/lib/core/errors';
import { isProviderRefusal, ProviderRefusal } from '@/lib/providers/refusal';
import type { Manifest, ProviderClient } from '@/lib/providers/types';

/** All that the manifest does not call public, which takes in what registering a webhook returned. */
export function secretsOf(manifest: Manifest, settings: Record<string, string>): string[] {
  const isPublic = (key: string): boolean =>
    manifest.settings.some((field) => field.key === key && !field.secret);
  return Object.entries(settings).flatMap(([key, value]) => (value && !isPublic(key) ? [value] : []));
}

export function hideSecrets(text: string, secrets: string[]): string {
  return secrets.reduce((hidden, secret) => hidden.replaceAll(secret, '[hidden]'), text);
}

/** A new error, because the old one's stack, cause and fields may hold the request with its credentials. */
function withoutSecrets(error: unknown, secrets: string[]): Error {
  const cause = error instanceof Error && error.cause instanceof Error ? ` (${error.cause.message})` : '';
  if (isProviderRefusal(error)) return new ProviderRefusal(error.kind, hideSecrets(error.message, secrets));
  return new Error(hideSecrets(messageOf(error) + cause, secrets));
}

/** Providers quote a key when they refuse it, and errors reach logs and answers. This covers every adapter. */
export function hidingSecrets(
  client: ProviderClient,
  secrets: string[],
  onFailure?: (error: Error) => Promise<void>,
): ProviderClient {
  return new Proxy(client, {
    get(target, name) {
      const member: unknown = Reflect.get(target, name);
      if (typeof member !== 'function') return member;
      return async (...parameters: unknown[]): Promise<unknown> => {
        try {
          return await Reflect.apply(member, target, parameters);
        } catch (thrown) {
          const error = withoutSecrets(thrown, secrets);
          await onFailure?.(error);
          throw error;
        }
      };
    },
  });
}
