// Every place that holds the output of `encrypt()`. One left out becomes unreadable after a rotation.
// The SQL must suit every released schema, since the secret is checked before the schema is upgraded.
import { IS_OWN_JOB } from '@/db/ownership';
import { ERASED_ANSWER } from '@/lib/operation/idempotency';
import { newSigningSecret } from '@/lib/webhooks/signing';

export interface Store {
  name: string;
  table: string;
  /** Null in a row that holds no secret of ours. */
  value: string;
  /** Assigns `fresh.sealed` to wherever the value is kept. */
  assignment: string;
  /** Work depends on it, unlike a record of what was once sent or answered. */
  isCredential: boolean;
  whenLost: {
    /** What becomes of it, and what the operator has to do. */
    outcome: string;
    /** `delete`, assignments, or a maker of the plain text that takes its place. */
    change: 'delete' | { set: string } | (() => string);
  };
}

type Place = Pick<Store, 'name' | 'table' | 'value' | 'assignment'>;

function column(table: string, name: string): Place {
  return { name: `${table}.${name}`, table, value: name, assignment: `${name} = fresh.sealed` };
}

const binPath = (table: string, name: string): string => `'{${table},0,${name}}'`;

/** The bin keeps a deleted record's row as JSON, secrets included. */
function inBin(table: string, name: string): Place {
  return {
    name: `${table}.${name} in the bin`,
    table: 'bin_items',
    value: `contents #>> ${binPath(table, name)}`,
    assignment: `contents = jsonb_set(contents, ${binPath(table, name)}, to_jsonb(fresh.sealed))`,
  };
}

const NEW_SIGNING_SECRET = {
  outcome: "Webhooks get a new signing secret. Rotate each endpoint's secret, and give it to the receiver",
  change: newSigningSecret,
};

const NO_OVERLAP = 'A replaced signing secret stops signing';

export const STORES: Store[] = [
  {
    ...column('provider_connections', 'settings'),
    isCredential: true,
    whenLost: {
      outcome: 'Payment providers are disconnected. Connect the same accounts, and saved cards work again',
      change: 'delete',
    },
  },
  { ...column('webhook_endpoints', 'secret'), isCredential: true, whenLost: NEW_SIGNING_SECRET },
  {
    ...column('webhook_endpoints', 'previous_secret'),
    isCredential: false,
    whenLost: {
      outcome: NO_OVERLAP,
      change: { set: 'previous_secret = null, previous_secret_expires_at = null' },
    },
  },
  {
    ...column('users', 'totp_secret'),
    isCredential: true,
    whenLost: {
      outcome: 'Two-step sign-in is turned off for these members. Ask them to set it up again',
      change: {
        set: `totp_secret = null, totp_last_step = 0, two_step_enabled_at = null, recovery_code_hashes = '[]'`,
      },
    },
  },
  {
    ...column('checkout_secrets', 'secret'),
    isCredential: true,
    whenLost: {
      outcome: 'Returns from checkout get a new signing secret. Copy it to your application',
      change: 'delete',
    },
  },
  {
    ...column('stripe_moves', 'api_key'),
    isCredential: true,
    whenLost: {
      outcome: 'The move from Stripe loses its key. Enter one to carry on',
      change: { set: `api_key = null, status = 'failed', failure_message = 'Enter the key again.'` },
    },
  },
  {
    ...column('emails', 'sealed_url'),
    isCredential: false,
    whenLost: {
      outcome: 'Stored e-mails lose their sign-in button. Links that were sent still work',
      change: { set: `sealed_url = null, content = content - 'action'` },
    },
  },
  {
    ...column('idempotency_keys', 'answer'),
    isCredential: false,
    whenLost: {
      outcome: 'Kept answers are erased. A repeated request is still not carried out twice',
      change: () => JSON.stringify(ERASED_ANSWER),
    },
  },
  { ...inBin('webhook_endpoints', 'secret'), isCredential: false, whenLost: NEW_SIGNING_SECRET },
  {
    ...inBin('webhook_endpoints', 'previous_secret'),
    isCredential: false,
    whenLost: {
      outcome: NO_OVERLAP,
      change: {
        set: `contents = jsonb_set(contents, ${binPath('webhook_endpoints', 'previous_secret')}, 'null')`,
      },
    },
  },
  {
    name: 'waiting jobs',
    table: 'graphile_worker._private_jobs',
    value: `case when ${IS_OWN_JOB} then payload #>> '{payload,sealed}' end`,
    assignment: `payload = jsonb_set(payload::jsonb, '{payload,sealed}', to_jsonb(fresh.sealed))::json`,
    isCredential: false,
    whenLost: {
      outcome: 'Unsent invitations and password resets are dropped, as are late erasures of request logs',
      change: 'delete',
    },
  },
];
