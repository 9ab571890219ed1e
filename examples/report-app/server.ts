import { createBillwright, expressGuards, isBillwrightError, verifyWebhook } from '@billwright/sdk';
import express, { type NextFunction, type Request, type Response } from 'express';
import catalog from './billwright.config.js';

const port = Number(process.env.PORT ?? 4000);
const address = `http://127.0.0.1:${port}`;

const billing = createBillwright({ catalog });
const { seats } = billing.handles;

// The team is in the path to keep this short. A real app takes it from its own sign-in.
const teamOf = (request: Request): string => String(request.params.team);
const guard = expressGuards(billing, { customer: teamOf, onOutage: 'allow' });

const app = express();

// Ahead of the JSON parser, since the signature covers the raw body.
app.post('/webhooks', express.raw({ type: 'application/json' }), async ({ body, headers }, response) => {
  const event = await verifyWebhook({ body, headers, secret: process.env.BILLWRIGHT_WEBHOOK_SECRET });
  if (event.type === 'invoice.paid') console.log(`Invoice ${event.data.number} was paid.`);
  response.end();
});

app.use(express.json());

app.put('/teams/:team', async (request, response) => {
  const { name, email } = request.body ?? {};
  response.json(await billing.customers.upsert({ customer: teamOf(request), name, email }));
});

app.get('/teams/:team', async (request, response) => {
  const snapshot = await billing.snapshot({ customer: teamOf(request) });
  response.json({
    reports_left: snapshot.check('reports').remaining,
    may_export: snapshot.check('export').allowed,
  });
});

app.post('/teams/:team/reports', guard.consume('reports'), (_request, response) => {
  response.json({ report: 'Sales are up.' });
});

app.get('/teams/:team/export', guard.requireFeature('export'), (_request, response) => {
  response.type('csv').send('month,sales\nApril,42\n');
});

app.put('/teams/:team/members/:member', async (request, response) => {
  response.json(await seats.add({ customer: teamOf(request), id: request.params.member }));
});

app.post('/teams/:team/upgrade', async (request, response) => {
  const customer = teamOf(request);
  const { url } = await billing.checkoutSessions.create({
    customer,
    plan: 'team',
    success_url: `${address}/teams/${customer}`,
  });
  response.json({ pay_at: url });
});

app.use((error: unknown, _request: Request, response: Response, next: NextFunction) => {
  if (!isBillwrightError(error)) return next(error);
  const status = error.code === 'invalid_signature' ? 400 : (error.status ?? 503);
  response.status(status).json({ error: { code: error.code, message: error.message } });
});

app.listen(port, '127.0.0.1', () => console.log(`The report app is running at ${address}`));
