import { z } from 'zod';

const flag = z.stringbool('must be true or false');
const postgresUrl = z.url({ protocol: /^postgres(ql)?$/, error: 'must be a postgres:// address' });
const secret = z.string().min(32, 'must have at least 32 characters');

function wholeNumber(min: number, max: number): z.ZodCoercedNumber {
  return z.coerce.number(`must be a whole number from ${min} to ${max}`).int().min(min).max(max);
}

const configSchema = z.object({
  PORT: wholeNumber(1, 65_535).default(3000),
  HOST: z.string().default('127.0.0.1'),
  APP_URL: z.url({ protocol: /^https?$/, error: 'must be an http or https address' }).optional(),
  DATA_DIR: z.string().default('.data'),
  DATABASE_URL: postgresUrl.optional(),
  DATABASE_REPLICA_URL: postgresUrl.optional(),
  DATABASE_POOL_SIZE: wholeNumber(2, 500).default(12),
  DATABASE_PREPARE: flag.default(true),
  APP_SECRET: secret.optional(),
  APP_SECRET_PREVIOUS: secret.optional(),
  BOOTSTRAP_SECRET_KEY: z
    .string()
    .regex(/^sk_test_[\w-]{24,200}$/, 'must start with sk_test_ and have at least 32 characters')
    .optional(),
  ALLOW_PRIVATE_WEBHOOKS: flag.default(false),
  RATE_LIMIT_PER_SECOND: wholeNumber(1, 1_000_000).default(1000),
  TRUSTED_PROXIES: wholeNumber(0, 10).default(0),
  SMTP_URL: z.url({ protocol: /^smtps?$/, error: 'must be an smtp:// or smtps:// address' }).optional(),
  MAIL_FROM: z.string().optional(),
  OIDC_ISSUER: z.url('must be an address').optional(),
  OIDC_CLIENT_ID: z.string().optional(),
  OIDC_CLIENT_SECRET: z.string().optional(),
  OIDC_NAME: z.string().default('single sign-on'),
  PROVIDER_MODULES: z.string().optional(),
  PROVIDER_API_URLS: z
    .string()
    .regex(
      /^(none|(\w+=https?:\/\/[^,\s]+,? ?)+)$/,
      'must be none, or a list such as stripe=http://127.0.0.1:4010',
    )
    .optional(),
  METRICS_TOKEN: z.string().min(16, 'must have at least 16 characters').optional(),
  LOG_LEVEL: z
    .enum(['debug', 'info', 'warn', 'error', 'silent'], 'must be debug, info, warn, error or silent')
    .default('info'),
});

export type Config = z.output<typeof configSchema>;

export const SETTING_NAMES = Object.keys(configSchema.shape) as (keyof Config)[];

let parsed: { source: string; config: Config } | undefined;

/** The settings from the process environment. An empty value counts as unset. */
export function config(): Config {
  const entries = SETTING_NAMES.map((name) => [name, process.env[name] || undefined]);
  // Start-up fills in the database address and the secret after the first read.
  const source = JSON.stringify(entries);
  if (parsed?.source === source) return parsed.config;

  const result = configSchema.safeParse(Object.fromEntries(entries));
  if (!result.success) {
    const [issue] = result.error.issues;
    throw new Error(`The setting ${String(issue?.path[0])} is not valid: ${issue?.message}.`);
  }
  parsed = { source, config: result.data };
  return result.data;
}

/** An absolute address on this installation, for links that leave it. */
export function appUrl(path = ''): string {
  const { APP_URL, HOST, PORT } = config();
  const host = HOST === '0.0.0.0' || HOST === '::' ? 'localhost' : HOST;
  const base = APP_URL ?? `http://${host.includes(':') ? `[${host}]` : host}:${PORT}`;
  return `${base.replace(/\/+$/, '')}${path}`;
}
