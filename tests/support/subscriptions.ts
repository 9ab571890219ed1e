import { createSandbox } from './sandbox';

/** 1 April 2025: plans of 10.00 and 20.00 a month and 120.00 a year, and a customer with a card. */
export async function sandboxWithPlans(customer) {
  const box = await createSandbox('2025-04-01');
  await box.addPlan('basic', 1000);
  await box.addPlan('pro', 2000);
  await box.addPlan('yearly', 12_000, { interval: 'year' });
  await box.addCustomer(customer);
  return box;
}

/** An invoice's or a quote's lines as `[type, amount]`. */
export const linesOf = ({ lines }) => lines.map(({ type, amount }) => [type, amount]);

export const eventTypes = async (box, prefix) => {
  const { db, environment } = await box.context();
  const rows = await db.$client`select type from events where environment_id = ${environment.id} order by id`;
  return rows.map(({ type }) => type).filter((type) => type.startsWith(prefix));
};
