import { exact, HUNDRED, least, most, rounded, split, sum } from './arithmetic';

const netOf = (lines) => sum(lines.map(({ amount, discount }) => amount - discount));
const addedTax = (taxes) => sum(taxes.filter(({ inclusive }) => !inclusive).map(({ amount }) => amount));
const allTax = (taxes) => sum(taxes.map(({ amount }) => amount));

/** Gives each line its `discount`. */
export function applyCoupon(lines, coupon) {
  const weights = lines.map(({ amount }) => most(amount, 0n));
  const base = sum(weights);
  const offered = coupon?.percent
    ? rounded(base * exact(coupon.percent), HUNDRED)
    : BigInt(coupon?.amount ?? 0);
  const shares = split(least(offered, base), weights);
  lines.forEach((line, index) => (line.discount = shares[index]));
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

  constructor(rates) {
    this.rates = rates;
  }

  /** Issues an invoice for discounted lines, or credit notes if they come to less than nothing. */
  bill(drafted, details, creditedLines = []) {
    const lines = drafted.filter(({ amount }) => amount !== 0n);
    if (lines.length === 0) return null;
    const net = netOf(lines);
    if (net >= 0n) return this.#issue(lines, details);
    this.#creditSubscription(details.subscription, -net, creditedLines);
    return null;
  }

  #issue(lines, details) {
    const net = netOf(lines);
    const gross =
      HUNDRED + sum(this.rates.filter((rate) => rate.inclusive).map((rate) => exact(rate.percent)));
    const taxes = this.rates.map((rate) => ({ ...rate, amount: rounded(net * exact(rate.percent), gross) }));
    const total = net + addedTax(taxes);
    const carriedIn = this.carried;
    const creditApplied = least(total + carriedIn, this.credit);
    this.credit -= creditApplied;
    this.carried = 0n;

    const due = total + carriedIn - creditApplied;
    const invoice = { ...details, lines, tax: allTax(taxes), total, carriedIn, creditApplied, due };
    Object.assign(invoice, { paid: 0n, credited: 0n, netLeft: net, taxesLeft: taxes });
    for (const line of lines)
      Object.assign(line, { invoice, left: line.amount - line.discount, refunded: 0n });
    this.invoices.push(invoice);
    return invoice;
  }

  /** The invoices that billed the time are credited first, and then the newest. */
  #creditSubscription(subscription, net, creditedLines) {
    const newestFirst = this.invoices
      .filter((invoice) => invoice.subscription === subscription && !invoice.isVoid)
      .reverse();
    const billedIt = newestFirst.filter(({ lines }) => lines.some((line) => creditedLines.includes(line)));
    let rest = net;
    for (const invoice of new Set([...billedIt, ...newestFirst])) {
      const share = least(rest, invoice.netLeft);
      if (share === 0n) continue;
      rest -= share;
      const own = invoice.lines.filter((line) => creditedLines.includes(line));
      const others = invoice.lines.filter((line) => !own.includes(line));
      const fromOwn = least(share, sum(own.map(({ left }) => left)));
      takeFrom(own, fromOwn);
      takeFrom(others, share - fromOwn);
      const taxes = invoice.taxesLeft.map((tax) => ({
        ...tax,
        amount: rounded(tax.amount * share, invoice.netLeft),
      }));
      this.#credit(invoice, share, taxes, false);
    }
  }

  #credit(invoice, net, taxes, isRefund) {
    const total = net + addedTax(taxes);
    const refunded = isRefund ? total : 0n;
    const againstDue = least(total - refunded, invoice.due);
    const toBalance = total - refunded - againstDue;
    invoice.netLeft -= net;
    invoice.taxesLeft.forEach((tax, index) => (tax.amount -= taxes[index].amount));
    invoice.credited += total;
    invoice.due -= againstDue;
    this.credit += toBalance;
    this.creditNotes.push({ invoice, total, tax: allTax(taxes), againstDue, toBalance, refunded });
  }

  /** Credits or refunds a total, which is shared between the net and the taxes as they are left. */
  giveBack(invoice, total, { isRefund }) {
    const weights = invoice.taxesLeft.map(({ amount, inclusive }) => (inclusive ? 0n : amount));
    const [net, ...added] = split(total, [invoice.netLeft, ...weights]);
    const taxes = invoice.taxesLeft.map((tax, index) => ({
      ...tax,
      amount: tax.inclusive ? rounded(tax.amount * net, invoice.netLeft) : added[index],
    }));
    takeFrom(invoice.lines, net).forEach((share, index) => (invoice.lines[index].refunded += share));
    this.#credit(invoice, net, taxes, isRefund);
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
