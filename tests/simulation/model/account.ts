import { least } from './arithmetic';
import { Books } from './books';
import { addDays, DAY, HOUR, SECOND } from './calendar';
import { followParts } from './instalments';
import { Subscription } from './subscription';
import { Taxes } from './taxes';
import { Usage } from './usage';

const RETRY_DAYS = [1, 3, 7, 14];
const PAYMENT_TERMS_DAYS = 30;
const UNPAID_START_LAPSES_AFTER = 23 * HOUR;
const LOST_REPLY_FOUND_AFTER = 30 * SECOND;
const CLOSING_INVOICE_AFTER = 12 * HOUR;
const STRIPE_MINIMUM = 50n;

/** What a pack's invoice has in place of a subscription. */
const NO_SUBSCRIPTION = { state: 'none', collection: 'automatic' };

/** One customer: their subscriptions, and how their invoices are collected as time passes. */
export class Account {
  subscriptions = [];
  payments = [];
  creditsAtFormerRates = [];
  /** `active` or `leaving`, by id. */
  seats = new Map();
  #arrivals = 0;

  constructor({ id, zone, taxes, country, card, now }) {
    Object.assign(this, { id, zone, country, card, now, books: new Books() });
    this.taxes = new Taxes({ taxes, zone });
    this.usage = new Usage(this);
  }

  get subscription() {
    return this.subscriptions.at(-1);
  }

  get periods() {
    return this.subscriptions.flatMap(({ periods }) => periods);
  }

  moment(at = this.now) {
    this.#arrivals += 1;
    return { at, order: this.#arrivals };
  }

  get activeSeats() {
    return [...this.seats.keys()].filter((id) => this.seats.get(id) === 'active');
  }

  get openInvoices() {
    return this.books.invoices.filter(({ due }) => due > 0n);
  }

  get isAwaitingReply() {
    return this.payments.some(({ status }) => status === 'processing');
  }

  get hasWorkDue() {
    return this.#agenda().some(([at]) => at <= this.now);
  }

  statusOf(subscription) {
    if (subscription.state !== 'running') return subscription.state;
    const missed = this.openInvoices.filter(
      (invoice) => invoice.subscription === subscription && invoice.missedAt,
    );
    if (missed.length === 0) return 'active';
    return missed.some(({ isGivenUp }) => isGivenUp) ? 'suspended' : 'past_due';
  }

  releaseSeats() {
    this.seats = new Map(this.activeSeats.map((id) => [id, 'active']));
  }

  subscribe(terms) {
    if (this.subscription?.state === 'incomplete')
      this.#abandon(this.openInvoices.find(({ subscription }) => subscription === this.subscription));
    const isFirst = this.subscriptions.every(({ period }) => !period);
    this.subscriptions.push(new Subscription(this, terms));
    this.subscription.start(this.now, isFirst ? terms.choice.plan.trialDays : 0);
  }

  /** With automatic collection, a purchase takes effect only once it is paid. */
  bill(subscription, lines, { isPurchase, takeEffect }) {
    const isAutomatic = subscription.collection === 'automatic';
    const nextTryAt = isAutomatic ? this.now : addDays(this.now, PAYMENT_TERMS_DAYS, this.zone);
    const details = { subscription, isAutomatic, nextTryAt, issuedAt: this.now };
    for (const line of lines) {
      const ratesToday = this.taxes.ratesFor(line.plan.tax_class, this.now);
      // A credit already has the rates that it was billed with.
      line.rates ??= ratesToday;
      if (line.rates !== ratesToday) this.creditsAtFormerRates.push(line);
    }
    const notesBefore = this.books.creditNotes.length;
    const isProvisional = isPurchase && isAutomatic;
    const { invoice, waits, giveCredits } = this.books.bill(lines, details, { isProvisional });
    const complete = () => {
      giveCredits();
      takeEffect();
      for (const note of this.books.creditNotes.slice(notesBefore)) followParts(note.invoice, this.now);
    };
    if (waits && invoice.due > 0n) invoice.buys = complete;
    else complete();
  }

  buyPack(pack, quantity) {
    const line = { type: 'one_off', plan: pack, amount: BigInt(pack.amount * quantity), discount: 0n };
    const takeEffect = () => {
      const expiresAt = pack.expires_in_days ? addDays(this.now, pack.expires_in_days, this.zone) : Infinity;
      line.grant = this.usage.grant('bought', pack.value * quantity, expiresAt);
    };
    this.bill(NO_SUBSCRIPTION, [line], { isPurchase: true, takeEffect });
  }

  /** A credit note, a refund or a lost dispute. A pack loses that share of its units, rounded down. */
  giveBack(invoice, amount, { isRefund }) {
    const [{ grant }] = invoice.lines;
    const before = invoice.credited;
    this.books.giveBack(invoice, amount, { isRefund });
    if (!grant) return;
    const unitsFor = (credited) => (grant.units * credited) / invoice.total;
    this.usage.takeBack(grant, unitsFor(invoice.credited) - unitsFor(before));
  }

  stopRetries(subscription) {
    for (const invoice of this.openInvoices) {
      if (invoice.subscription === subscription && invoice.missedAt) invoice.nextTryAt = null;
    }
  }

  saveCard(card) {
    this.card = card;
    for (const invoice of this.openInvoices.filter(({ isAutomatic }) => isAutomatic)) {
      if (invoice.subscription.state !== 'canceled' || invoice.nextTryAt) invoice.nextTryAt = this.now;
    }
  }

  payByHand(invoice, amount) {
    this.payments.push({ invoice, amount, status: 'succeeded', refunded: 0n, card: null });
    this.settle(invoice, () => this.books.receive(invoice, amount));
  }

  refund(payment, amount) {
    payment.refunded += amount;
    this.giveBack(payment.invoice, amount, { isRefund: true });
  }

  /**
   * The whole payment is taken back. What was left of it counts as a refund, as far as its invoice can still be
   * credited. The credit balance gives what it can of the remainder, and all else is lost.
   */
  loseDispute(payment) {
    const { books } = this;
    const { invoice } = payment;
    const refunded = payment.amount - payment.refunded;
    const credited = least(refunded, invoice.total - invoice.credited);
    const fromBalance = least(refunded - credited, books.credit);
    if (credited > 0n) this.giveBack(invoice, credited, { isRefund: true });
    books.credit -= fromBalance;
    books.losses += payment.amount - credited - fromBalance;
    payment.refunded += refunded;
    payment.dispute = { status: 'lost', refunded, fromBalance };
  }

  /** After a loss the money comes back, but the credit note stands. */
  winDispute(payment) {
    const { status, refunded, fromBalance } = payment.dispute;
    payment.dispute = { status: 'won' };
    if (status !== 'lost') return;
    payment.refunded -= refunded;
    this.books.credit += fromBalance;
    this.books.losses -= payment.amount - fromBalance;
  }

  /** Lowers what an invoice has due, and follows through to its subscription. */
  settle(invoice, lowerDue) {
    const { subscription } = invoice;
    const wasSuspended = this.statusOf(subscription) === 'suspended';
    lowerDue();
    followParts(invoice, this.now);
    if (invoice.due === 0n && invoice.buys) {
      invoice.buys();
      invoice.buys = null;
    }
    if (wasSuspended) this.restartIfLapsed(subscription);
  }

  restartIfLapsed(subscription) {
    if (this.statusOf(subscription) !== 'suspended' && subscription.period.end <= this.now)
      subscription.renew(this.now, { isRestart: true });
  }

  /** Through grants, usage at one instant can change what any later period costs. */
  noteUsageAt(instant) {
    for (const subscription of this.subscriptions.filter(({ state }) => state === 'canceled')) {
      if (instant < subscription.period?.closed.moment.at)
        subscription.closesAt ??= this.now + CLOSING_INVOICE_AFTER;
    }
  }

  #abandon(invoice) {
    this.books.void(invoice);
    if (invoice.subscription.state === 'incomplete') invoice.subscription.state = 'canceled';
  }

  #miss(invoice) {
    if (invoice.buys) {
      if (invoice.subscription.state !== 'incomplete') this.#abandon(invoice);
      return;
    }
    invoice.missedAt ??= this.now;
    invoice.nextTryAt = RETRY_DAYS.map((days) => invoice.missedAt + days * DAY).find((at) => at > this.now);
    invoice.isGivenUp = !invoice.nextTryAt;
  }

  #collect(invoice) {
    invoice.nextTryAt = null;
    if (!invoice.isAutomatic) return this.#miss(invoice);
    if (this.card === 'stripe' && invoice.due < STRIPE_MINIMUM)
      return this.settle(invoice, () => this.books.carryForward(invoice));

    const payment = { invoice, amount: invoice.due, refunded: 0n, card: this.card, sentAt: this.now };
    payment.status = this.card === 'declines' ? 'failed' : 'processing';
    this.payments.push(payment);
    if (this.card === 'declines') this.#miss(invoice);
    else if (this.card !== 'times_out') this.#confirm(payment);
  }

  #confirm(payment) {
    payment.status = 'succeeded';
    this.settle(payment.invoice, () => this.books.receive(payment.invoice, payment.amount));
  }

  /** What happens by itself, in the order that it goes in at one instant. */
  #agenda() {
    const inFlight = this.payments.filter(({ status }) => status === 'processing');
    const unpaidStarts = this.openInvoices.filter(({ subscription }) => subscription.state === 'incomplete');
    return [
      ...inFlight.map((payment) => [payment.sentAt + LOST_REPLY_FOUND_AFTER, () => this.#confirm(payment)]),
      ...this.openInvoices.map((invoice) => [invoice.nextTryAt, () => this.#collect(invoice)]),
      ...unpaidStarts.map((invoice) => [
        invoice.issuedAt + UNPAID_START_LAPSES_AFTER,
        () => this.#abandon(invoice),
      ]),
      ...this.subscriptions.map((subscription) => this.#nextFor(subscription)),
    ].filter(([at]) => at);
  }

  #nextFor(subscription) {
    const status = this.statusOf(subscription);
    if (status === 'incomplete') return [];
    if (status === 'canceled') {
      const close = () => {
        subscription.closesAt = null;
        subscription.billDifference();
      };
      return [subscription.closesAt, close];
    }
    const { end } = subscription.period;
    if (subscription.endsWithPeriod) return [end, () => subscription.end(end)];
    if (status === 'paused' || status === 'suspended') return [];
    // Which plan renews depends on a change whose payment is still unknown, so the renewal waits for it.
    if (this.openInvoices.some((invoice) => invoice.buys && invoice.subscription === subscription)) {
      const wait = () => (subscription.waitsUntil = end + HOUR);
      return subscription.waitsUntil > end ? [] : [end, wait];
    }
    return [Math.max(end, subscription.waitsUntil ?? 0), () => subscription.renew(end)];
  }

  advanceTo(instant) {
    for (;;) {
      const [next] = this.#agenda().sort(([first], [second]) => first - second);
      if (!next || next[0] > instant) break;
      const [at, happen] = next;
      this.now = Math.max(this.now, at);
      happen();
    }
    this.now = instant;
  }
}
