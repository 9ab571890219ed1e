import { exact, HUNDRED, least, most, rounded, split, sum } from './arithmetic';

const netOf = (lines) => sum(lines.map(({ amount, discount }) => amount - discount));
const addedTax = (taxes) => sum(taxes.filter(({ inclusive }) => !inclusive).map(({ amount }) => amount));
const allTax = (taxes) => sum(taxes.map(({ amount }) => amount));

const leftOn = (lines) => sum(lines.map(({ left }) => most(left, 0n)));

const groupByRates = (lines) =>
  [...new Set(lines.map(({ rates }) => rates))].map((rates) => ({
    rates,
    lines: lines.filter((line) => line.rates === rates),
  }));

/** Each rate is rounded once. */
function taxesOn({ rates, lines }) {
  const gross = HUNDRED + sum(rates.filter((rate) => rate.inclusive).map((rate) => exact(rate.percent)));
  return rates.map((rate) => ({ ...rate, amount: rounded(netOf(lines) * exact(rate.percent), gross) }));
}

const grossOf = (group) => netOf(group.lines) + addedTax(taxesOn(group));

/** A net amount takes its share of the tax that is left. */
function creditOfNet(group, net) {
  const shareOf = ({ amount }) => (net > 0n ? rounded(amount * net, group.netLeft) : 0n);
  return { group, net, taxes: group.taxesLeft.map((tax) => ({ ...tax, amount: shareOf(tax) })) };
}

/** Takes an amount off what lines have left to credit, in proportion, and answers with each line's share. */
function takeFrom(lines, amount) {
  const shares = split(
    amount,
    lines.map(({ left }) => most(left, 0n)),
  );
  lines.forEach((line, index) => (line.left -= shares[index]));
  return shares;
}

/** One customer's documents and balances. */
export class Books {
  invoices = [];
  creditNotes = [];
  credit = 0n;
  carried = 0n;
  /** What disputes took that no credit note or balance made up for. */
  losses = 0n;

  /**
   * Lines offset one another only under the same rates. Those that come to less than nothing become credit notes, and
   * the rest is invoiced. A purchase that waits for its payment answers with `giveCredits` for when it is paid.
   */
  bill(lines, details, { isProvisional }) {
    const groups = groupByRates(lines);
    const owed = groups.filter((group) => netOf(group.lines) < 0n);
    const charged = owed.length > 0 ? groups.filter((group) => netOf(group.lines) > 0n) : groups;
    const giveCredits = () => this.#creditSubscription(details.subscription, owed, lines);
    const waits = isProvisional && charged.length > 0 && sum(groups.map(grossOf)) >= 0n;
    if (!waits) giveCredits();
    const invoiced = lines.filter((line) => charged.some((group) => group.rates === line.rates));
    const invoice = invoiced.length > 0 ? this.#issue(invoiced, details) : null;
    return { invoice, waits, giveCredits: waits ? giveCredits : () => {} };
  }

  #issue(lines, details) {
    const groups = groupByRates(lines).map((group) => ({
      ...group,
      netLeft: netOf(group.lines),
      taxesLeft: taxesOn(group),
    }));
    const taxes = groups.flatMap(({ taxesLeft }) => taxesLeft);
    const total = netOf(lines) + addedTax(taxes);
    const carriedIn = this.carried;
    const creditApplied = least(total + carriedIn, this.credit);
    this.credit -= creditApplied;
    this.carried = 0n;

    const due = total + carriedIn - creditApplied;
    const invoice = { ...details, lines, groups, tax: allTax(taxes), total, carriedIn, creditApplied, due };
    Object.assign(invoice, { paid: 0n, credited: 0n });
    for (const line of lines) Object.assign(line, { left: line.amount - line.discount, forgiven: 0n });
    this.invoices.push(invoice);
    return invoice;
  }

  /** From lines under the same rates: first on the invoices that billed what is credited, and then on the newest. */
  #creditSubscription(subscription, owed, billedLines) {
    const sources = billedLines.flatMap((line) => line.sources ?? []);
    const newestFirst = this.invoices
      .filter((invoice) => invoice.subscription === subscription && !invoice.isVoid)
      .reverse();
    const billedIt = newestFirst.filter(({ lines }) => lines.some((line) => sources.includes(line)));
    const invoices = [...new Set([...billedIt, ...newestFirst])];
    const groups = invoices.flatMap((invoice) => invoice.groups);
    const shares = new Map(groups.map((group) => [group, 0n]));
    const roomIn = (some) => sum(some.map((group) => group.netLeft - shares.get(group)));

    for (const { rates, lines } of owed) {
      let rest = -netOf(lines);
      const take = (group, from) => {
        const siblings = invoices.find((invoice) => invoice.groups.includes(group)).groups;
        const room = least(roomIn([group]), roomIn(siblings));
        const share = most(least(least(rest, room), leftOn(from)), 0n);
        takeFrom(from, share);
        shares.set(group, shares.get(group) + share);
        rest -= share;
      };
      const isOfClass = (line) => lines.some(({ plan }) => plan.tax_class === line.plan.tax_class);
      for (const suits of [isOfClass, () => true]) {
        for (const group of groups.filter((each) => each.rates === rates)) {
          take(
            group,
            group.lines.filter((line) => suits(line) && sources.includes(line)),
          );
          take(group, group.lines.filter(suits));
        }
      }
    }
    for (const invoice of invoices) {
      const credits = invoice.groups.map((group) => creditOfNet(group, shares.get(group)));
      if (credits.some(({ net }) => net > 0n)) this.#credit(invoice, credits, false);
    }
  }

  #credit(invoice, credits, isRefund) {
    for (const { group, net, taxes } of credits) {
      group.netLeft -= net;
      group.taxesLeft.forEach((tax, index) => (tax.amount -= taxes[index].amount));
    }
    const taxes = credits.flatMap((credit) => credit.taxes);
    const total = sum(credits.map(({ net }) => net)) + addedTax(taxes);
    const refunded = isRefund ? total : 0n;
    const againstDue = least(total - refunded, invoice.due);
    const toBalance = total - refunded - againstDue;
    invoice.credited += total;
    invoice.due -= againstDue;
    this.credit += toBalance;
    this.creditNotes.push({ invoice, total, tax: allTax(taxes), againstDue, toBalance, refunded });
  }

  /** Credits or refunds a total, which is shared between the net and the taxes as they are left. */
  giveBack(invoice, total, { isRefund }) {
    const { groups, lines } = invoice;
    const taxesLeft = groups.flatMap((group) => group.taxesLeft);
    const netLeft = sum(groups.map((group) => group.netLeft));
    const weights = taxesLeft.map(({ amount, inclusive }) => (inclusive ? 0n : amount));
    const [net, ...added] = split(total, [netLeft, ...weights]);
    const shares = takeFrom(lines, net);
    shares.forEach((share, index) => (lines[index].forgiven += share));
    const credits = groups.map((group) => ({
      group,
      net: sum(shares.filter((_, index) => lines[index].rates === group.rates)),
      taxes: group.taxesLeft.map((tax) => ({
        ...tax,
        amount: tax.inclusive ? rounded(tax.amount * net, netLeft) : added[taxesLeft.indexOf(tax)],
      })),
    }));
    this.#credit(invoice, credits, isRefund);
  }

  receive(invoice, amount) {
    const applied = least(amount, invoice.due);
    invoice.paid += applied;
    invoice.due -= applied;
    this.credit += amount - applied;
  }

  carryForward(invoice) {
    this.carried += invoice.due;
    invoice.due = 0n;
  }

  void(invoice) {
    this.credit += invoice.creditApplied;
    this.carried += invoice.carriedIn;
    Object.assign(invoice, { isVoid: true, due: 0n });
  }
}
