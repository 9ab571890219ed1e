// What a release's API said about its stored database, which later versions must still say.

/** By path: every customer's documents, subscriptions, grants and entitlements. */
export async function readAnswers(box) {
  const answers = {};
  for (const { external_id: customer } of await box.all('/customers')) {
    for (const list of ['invoices', 'credit_notes', 'payments', 'subscriptions']) {
      const path = `/${list}?customer=${customer}`;
      answers[path] = await box.all(path);
    }
    const root = `/customers/${customer}`;
    answers[`${root}/grants`] = await box.all(`${root}/grants`);
    answers[`${root}/entitlements`] = await box.get(`${root}/entitlements`);
  }
  return answers;
}

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

/** A link begins with the address of whichever server answered. */
const withoutHost = (value) => (typeof value === 'string' ? value.replace(/^https?:\/\/[^/]+/, '') : value);

/** Each field of `stored` that `current` has lost or changed. A field that is new is no change. */
export function changedFields(stored, current, path = '') {
  const sameLength = Array.isArray(stored) && Array.isArray(current) && stored.length === current.length;
  if (sameLength || (isObject(stored) && isObject(current))) {
    return Object.keys(stored).flatMap((key) => changedFields(stored[key], current[key], `${path} ${key}`));
  }
  if (withoutHost(stored) === withoutHost(current)) return [];
  return [`${path.trim()}: was ${JSON.stringify(stored)}, is ${JSON.stringify(current)}`];
}
