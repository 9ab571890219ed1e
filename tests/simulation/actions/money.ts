import { least } from '../model/arithmetic';

const creditable = (invoice) => invoice.total - invoice.credited;
const refundable = (payment) => least(payment.amount - payment.refunded, creditable(payment.invoice));

const refundablePayments = (account) =>
  account.payments.filter(
    (payment) => payment.status === 'succeeded' && payment.card && refundable(payment) > 0n,
  );
const stripePayments = (account) => refundablePayments(account).filter(({ card }) => card === 'stripe');
// The model does not trace an amount that was carried forward back to its own invoice.
const paymentsInDispute = (account, ...statuses) =>
  account.payments.filter(
    ({ status, card, invoice, dispute }) =>
      status === 'succeeded' &&
      card === 'stripe' &&
      invoice.carriedIn === 0n &&
      statuses.includes(dispute?.status ?? 'none'),
  );
const creditableInvoices = (account) =>
  account.books.invoices.filter((invoice) => !invoice.isVoid && !invoice.buys && creditable(invoice) > 0n);

const someOf = (random, amount) => (random.chance(30) ? amount : BigInt(random.int(1, Number(amount))));
const recent = (random, items) => random.pick(items.slice(-2));

async function saveCard(world, account, card) {
  const method =
    card === 'stripe'
      ? { provider: 'stripe', token: world.stripe.fake.addCard().id }
      : { provider: 'sandbox', token: card };
  await world.send('POST', `/customers/${account.id}/payment_methods`, method);
  account.saveCard(card);
}

export const moneyActions = [
  {
    name: 'save a card',
    weight: 6,
    isAllowed: () => true,
    run: (world, account) =>
      saveCard(
        world,
        account,
        world.random.pick(['succeeds', 'declines', 'declines', 'times_out', 'stripe', 'stripe']),
      ),
  },
  {
    name: 'replace a failing card',
    weight: 6,
    isAllowed: ({ card }) => card === 'declines',
    run: (world, account) => saveCard(world, account, world.random.pick(['succeeds', 'times_out', 'stripe'])),
  },
  {
    name: 'pay by hand',
    weight: 14,
    isAllowed: ({ openInvoices }) => openInvoices.length > 0,
    async run(world, account) {
      const { random } = world;
      const invoice = random.pick(account.openInvoices);
      const part = invoice.buys ? invoice.due : someOf(random, invoice.due);
      const amount = random.pick([part, invoice.due, invoice.due, invoice.due + BigInt(random.int(1, 5000))]);
      await world.send('POST', '/payments', {
        invoice: invoice.id,
        provider: 'manual',
        amount: Number(amount),
        confirm_overpayment: amount > invoice.due,
      });
      account.payByHand(invoice, amount);
    },
  },
  {
    name: 'issue a credit note',
    weight: 2,
    isAllowed: (account) => creditableInvoices(account).length > 0,
    async run(world, account) {
      const invoice = recent(world.random, creditableInvoices(account));
      const amount = someOf(world.random, creditable(invoice));
      await world.send('POST', '/credit_notes', {
        invoice: invoice.id,
        amount: Number(amount),
        reason: 'goodwill',
      });
      account.settle(invoice, () => account.giveBack(invoice, amount, { isRefund: false }));
    },
  },
  {
    name: 'refund',
    weight: 4,
    isAllowed: (account) => refundablePayments(account).length > 0,
    async run(world, account) {
      const payment = recent(world.random, refundablePayments(account));
      const amount = someOf(world.random, refundable(payment));
      await world.send('POST', `/payments/${payment.id}/refund`, { amount: Number(amount) });
      account.refund(payment, amount);
    },
  },
  {
    name: 'refund at the provider',
    weight: 4,
    isAllowed: (account) => stripePayments(account).length > 0,
    async run(world, account) {
      const payment = recent(world.random, stripePayments(account));
      const amount = someOf(world.random, refundable(payment));
      world.stripe.fake.refund(payment.reference, Number(amount));
      await world.stripe.tellOf(payment);
      account.refund(payment, amount);
    },
  },
  {
    name: 'open a dispute',
    weight: 1,
    isAllowed: (account) => paymentsInDispute(account, 'none').length > 0,
    async run(world, account) {
      const payment = recent(world.random, paymentsInDispute(account, 'none'));
      await world.stripe.fake.dispute(payment.reference);
      await world.stripe.tellOf(payment);
      payment.dispute = { status: 'open' };
    },
  },
  {
    name: 'lose a dispute',
    weight: 3,
    isAllowed: (account) => paymentsInDispute(account, 'none', 'open').length > 0,
    async run(world, account) {
      const payment = recent(world.random, paymentsInDispute(account, 'none', 'open'));
      if (!payment.dispute) await world.stripe.fake.dispute(payment.reference);
      await world.stripe.fake.dispute(payment.reference, 'lost');
      await world.stripe.tellOf(payment);
      account.loseDispute(payment);
    },
  },
  {
    name: 'win a dispute',
    weight: 1,
    isAllowed: (account) => paymentsInDispute(account, 'open', 'lost').length > 0,
    async run(world, account) {
      const payment = recent(world.random, paymentsInDispute(account, 'open', 'lost'));
      await world.stripe.fake.dispute(payment.reference, 'won');
      await world.stripe.tellOf(payment);
      account.winDispute(payment);
    },
  },
];
