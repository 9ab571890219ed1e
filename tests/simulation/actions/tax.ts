import { addDays, DAY, dateOf } from '../model/calendar';

/** The latest rate of each class, unless it began today or has yet to begin. */
function changeableRates({ taxes, now, zone }) {
  const { countryRates } = taxes;
  return countryRates.filter(
    (rate) =>
      rate === countryRates.findLast((other) => other.tax_class === rate.tax_class) &&
      (rate.start_date ?? '') < dateOf(now, zone),
  );
}

export async function addRate(world, account, rate) {
  const { id } = await world.send('POST', '/tax_rates', { ...rate, country: account.country });
  account.taxes.countryRates.push({ ...rate, id });
}

export const taxActions = [
  {
    name: 'change a tax rate',
    weight: 4,
    isAllowed: (account) => changeableRates(account).length > 0,
    async run(world, account) {
      const { random } = world;
      const { id, ...old } = random.pick(changeableRates(account));
      const firstDay = dateOf(addDays(account.now, random.int(0, 10), account.zone), account.zone);
      const lastDay = dateOf(Date.parse(firstDay) - DAY, 'UTC');
      await world.send('PATCH', `/tax_rates/${id}`, { end_date: lastDay });
      const percent = `${random.int(3, 26)}${random.pick(['', '.5'])}`;
      await addRate(world, account, { ...old, percent, start_date: firstDay });
    },
  },
];
