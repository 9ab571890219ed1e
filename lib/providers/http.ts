import { z } from 'zod';
import { SECOND_MS } from '@/lib/core/time';
import { ProviderRefusal } from './refusal';
import { readJson } from './signatures';

const TIMEOUT_MS = 30 * SECOND_MS;
/** Any other status leaves the outcome unknown. */
const REFUSING_STATUSES = [400, 402, 404, 422];

export class HttpRefusal extends ProviderRefusal {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
  ) {
    super('request', message);
  }
}

export interface ApiOptions {
  name: string;
  baseUrl(): string;
  headers(): Record<string, string> | Promise<Record<string, string>>;
  /** Reads the provider's own error body. An answer in another shape came from something in between. */
  error: z.ZodType<{ code: string; message: string }>;
}

interface Sending {
  /** A string is sent as it is. */
  body?: object | string;
  headers?: Record<string, string>;
}

/** Escapes each value, so that an id can never reach another route. */
export function path(parts: TemplateStringsArray, ...values: (string | number)[]): string {
  return String.raw(parts, ...values.map((value) => encodeURIComponent(value)));
}

/** A provider's JSON API. It tells a refusal from an unknown outcome, and checks the shape of every answer. */
export class JsonApi {
  constructor(private readonly options: ApiOptions) {}

  get<Answer>(route: string, answer: z.ZodType<Answer>): Promise<Answer> {
    return this.send('GET', route, answer, {});
  }

  post<Answer>(
    route: string,
    answer: z.ZodType<Answer>,
    body: Sending['body'] = {},
    headers?: Sending['headers'],
  ): Promise<Answer> {
    return this.send('POST', route, answer, { body, headers });
  }

  async send<Answer>(
    method: string,
    route: string,
    answer: z.ZodType<Answer>,
    { body, headers }: Sending,
  ): Promise<Answer> {
    const { name } = this.options;
    const response = await fetch(`${this.options.baseUrl()}${route}`, {
      method,
      headers: {
        accept: 'application/json',
        ...(body && { 'content-type': 'application/json' }),
        ...(await this.options.headers()),
        ...headers,
      },
      body: typeof body === 'object' ? JSON.stringify(body) : body,
      redirect: 'error',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const json = readJson(await response.text());
    if (!response.ok) throw this.failure(response.status, json);
    const result = answer.safeParse(json);
    if (result.success) return result.data;
    throw new Error(
      `${name} gave an unexpected answer to ${method} ${route}: ${z.prettifyError(result.error)}`,
    );
  }

  private failure(status: number, json: unknown): Error {
    const { name } = this.options;
    // The provider's own words are left out of this one: they may quote the key.
    if (status === 401) return new ProviderRefusal('credentials', `${name} does not accept the credentials.`);
    const error = this.options.error.safeParse(json).data;
    if (!error) return new Error(`${name} answered ${status}.`);
    if (status === 403)
      return new ProviderRefusal('credentials', `${name} does not allow this account that (${error.code}).`);
    if (REFUSING_STATUSES.includes(status)) return new HttpRefusal(status, error.code, error.message);
    return new Error(`${name} answered ${status} (${error.code}).`);
  }
}

export async function unlessMissing<Answer>(answer: Promise<Answer>): Promise<Answer | null> {
  try {
    return await answer;
  } catch (error) {
    if (error instanceof HttpRefusal && error.status === 404) return null;
    throw error;
  }
}
