import { dateOf } from './calendar';

/** A customer's own taxes if they have any, and otherwise their country's rate for a tax class on the day. */
export class Taxes {
  /** Each is `{ name, percent, inclusive, tax_class, start_date }`, in order of date. */
  countryRates = [];
  #sets = new Map();

  constructor({ taxes, zone }) {
    Object.assign(this, { own: taxes, zone });
  }

  /** Equal rates are always the same object, so that lines can be grouped by it. */
  ratesFor(taxClass, instant) {
    if (this.own) return this.own;
    const today = dateOf(instant, this.zone);
    const { name, percent, inclusive } = this.countryRates.findLast(
      (rate) => rate.tax_class === taxClass && (rate.start_date ?? today) <= today,
    );
    const key = `${name} ${percent}`;
    if (!this.#sets.has(key)) this.#sets.set(key, [{ name, percent, inclusive }]);
    return this.#sets.get(key);
  }
}
