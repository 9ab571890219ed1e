// Compiled against the built SDK, never run. Each expected error fails the test if the compiler lets it through.
import { createBillwright, defineCatalog, honoGuards, nextGuards, verifyWebhook } from '@billwright/sdk';
import { type Context, Hono } from 'hono';

const features = {
  credits: { name: 'Credits', type: 'metered' },
  seats: { name: 'Seats', type: 'entity' },
  sso: { name: 'SSO', type: 'boolean' },
  days: { name: 'Days', type: 'value', default: 7 },
} as const;
const plan = { name: 'Pro', currency: 'USD', interval: 'month', amount: 2000 } as const;

const catalog = defineCatalog({
  features,
  plans: {
    pro: { ...plan, items: { sso: true, days: 30, credits: { included: 5, per: 'seats' } } },
    // @ts-expect-error There is no such feature.
    a: { ...plan, items: { credit: { included: 5 } } },
    // @ts-expect-error Its values are numbers.
    b: { ...plan, items: { days: 'many' } },
    // @ts-expect-error A boolean has no allowance.
    c: { ...plan, items: { sso: { included: 5 } } },
    // @ts-expect-error Only an entity feature has holders.
    d: { ...plan, items: { credits: { per: 'sso' } } },
  },
});

const customer = 'acme';
const billing = createBillwright({ catalog });
const { seats, credits } = billing.handles;
await seats.add({ customer, id: 'ann' });
await credits.track({ customer, value: 2 });
(await billing.check({ customer, feature: 'days' })).value satisfies number | null;
await createBillwright().track({ customer, feature: 'anything, without a catalogue' });
// @ts-expect-error There is no such feature.
await billing.check({ customer, feature: 'credit' });
// @ts-expect-error A boolean cannot be tracked.
await billing.track({ customer, feature: 'sso' });
// @ts-expect-error Credits are not entities.
await credits.add({ customer, id: 'ann' });
// @ts-expect-error A subscription needs a plan.
await billing.subscriptions.create({ customer });

for await (const invoice of billing.invoices.list()) invoice.total satisfies number;

const event = await verifyWebhook({ body: '', headers: new Headers(), secret: '' });
if (event.type === 'invoice.paid') event.data.amount_paid satisfies number;
// @ts-expect-error A customer has no amount_paid.
if (event.type === 'customer.created') event.data.amount_paid satisfies number;

const hono = honoGuards(billing, {
  customer: (context: Context) => context.req.param('team'),
  onOutage: 'allow',
});
new Hono().post('/:team', hono.consume('credits'), (context) => context.text('done'));
const next = nextGuards(billing, { customer: ({ headers }) => headers.get('x-team'), onOutage: 'refuse' });
export const GET = next.requireFeature('sso')(async (request) => Response.json({ url: request.url }));
// @ts-expect-error There is no such feature.
next.requireRoom('seat');
