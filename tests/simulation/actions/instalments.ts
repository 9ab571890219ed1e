import { split } from '../model/arithmetic';
import { addDays, dateOf, endOfDay } from '../model/calendar';
import { dueByPart, unpaidParts } from '../model/instalments';

const splittable = ({ openInvoices }) => openInvoices.filter(({ buys, due }) => !buys && due >= 100n);

const partsOf = ({ openInvoices }) =>
  openInvoices.flatMap((invoice) =>
    unpaidParts(invoice).map((part) => {
      const index = invoice.parts.indexOf(part);
      const path = `/invoices/${invoice.id}/instalments/${index + 1}`;
      return { invoice, part, path, due: dueByPart(invoice)[index] };
    }),
  );

const waivable = (account) =>
  partsOf(account).filter(({ invoice, due }) => due <= invoice.total - invoice.credited);

const cancellable = (account) =>
  partsOf(account).filter(({ invoice, part, due }) => due === part.amount && unpaidParts(invoice).length > 1);

export const instalmentActions = [
  {
    name: 'split into instalments',
    weight: 8,
    isAllowed: (account) => splittable(account).length > 0,
    async run(world, account) {
      const { random } = world;
      const { now, zone } = account;
      const invoice = random.pick(splittable(account));
      const weights = Array.from({ length: random.int(2, 4) }, () => BigInt(random.int(1, 9)));
      const [first, apart] = [random.int(1, 15), random.int(1, 25)];
      const parts = split(invoice.due, weights).map((amount, index) => {
        const date = dateOf(addDays(now, first + index * apart, zone), zone);
        return { amount, date, dueAt: endOfDay(date, zone) };
      });
      await world.send('PUT', `/invoices/${invoice.id}/instalments`, {
        instalments: parts.map(({ amount, date }) => ({ amount: Number(amount), due_date: date })),
      });
      account.settle(invoice, () => Object.assign(invoice, { parts, isAutomatic: false }));
    },
  },
  {
    name: 'waive an instalment',
    weight: 5,
    isAllowed: (account) => waivable(account).length > 0,
    async run(world, account) {
      const { invoice, part, path, due } = world.random.pick(waivable(account));
      await world.send('POST', `${path}/waive`, {});
      part.isDropped = true;
      account.settle(invoice, () => account.giveBack(invoice, due, { isRefund: false }));
    },
  },
  {
    name: 'cancel an instalment',
    weight: 5,
    isAllowed: (account) => cancellable(account).length > 0,
    async run(world, account) {
      const { invoice, part, path } = world.random.pick(cancellable(account));
      await world.send('POST', `${path}/cancel`, {});
      account.settle(invoice, () => {
        unpaidParts(invoice).findLast((other) => other !== part).amount += part.amount;
        part.isDropped = true;
      });
    },
  },
];
