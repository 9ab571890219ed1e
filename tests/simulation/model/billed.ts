// What each charge has been billed, and the lines that bring it to what it should be.
import { least, most, sum } from './arithmetic';

const LINE_ORDER = [
  'unused_time',
  'plan',
  'quantity',
  'remaining_time',
  'usage',
  'usage_adjustment',
  'true_up',
];

const isArrears = ({ type }) => type === 'usage' || type === 'true_up';

/** Takes up to an amount from what was billed last, and answers with the pieces that were taken. */
function takeLatest(record, amount, roomIn = (piece) => piece.net) {
  let rest = amount;
  const taken = record.pieces.toReversed().map((piece) => {
    const net = least(rest, most(roomIn(piece), 0n));
    piece.net -= net;
    rest -= net;
    return { line: piece.line, net };
  });
  return taken.filter(({ net }) => net > 0n);
}

export class Billed {
  /**
   * By charge: its `amount` and `net` as last rated, and the `pieces` of invoice lines that stand for it. They come to
   * more than the net where a fall was not credited, because it had been forgiven.
   */
  records = new Map();

  copy() {
    const copy = new Billed();
    for (const [key, record] of this.records)
      copy.records.set(key, { ...record, pieces: record.pieces.map((piece) => ({ ...piece })) });
    return copy;
  }

  /** Records the charges of each period as billed, and answers with the lines for that. */
  bringTo(chargesByPeriod) {
    const lines = chargesByPeriod.flatMap((charges, period) => {
      const changes = charges.map((charge) => this.#changeOf(`${period} ${charge.key}`, charge));
      tradePlaces(changes.filter(({ charge }) => isArrears(charge)));
      return changes.flatMap((change) => this.#linesFor(change));
    });
    return lines.sort((first, second) => LINE_ORDER.indexOf(first.type) - LINE_ORDER.indexOf(second.type));
  }

  #changeOf(key, charge) {
    const before = this.records.get(key);
    const net = charge.amount - charge.discount;
    const record = { amount: charge.amount, net, pieces: before?.pieces ?? [] };
    this.records.set(key, record);
    const standing = sum(record.pieces.map((piece) => piece.net));
    return {
      charge,
      record,
      isNew: !before,
      gross: charge.amount - (before?.amount ?? 0n),
      net: net - standing,
    };
  }

  #linesFor({ charge, record, isNew, gross, net }) {
    const { plan } = charge;
    const charged = (type, amount, lineNet) => {
      const line = { type, plan, amount, discount: amount - lineNet, forgiven: 0n };
      record.pieces.push({ line, net: lineNet });
      return amount > 0n ? [line] : [];
    };
    const laterType = charge.type === 'true_up' ? 'true_up' : 'usage_adjustment';
    if (isNew) return charged(charge.type, gross, net);
    if (net > 0n || (net === 0n && gross > 0n)) return charged(laterType, most(gross, net), net);
    return this.#creditsFor(charge, record, -net);
  }

  /** A charge should stand at what it is rated, less what was forgiven, and never below 0. */
  #creditsFor(charge, record, fall) {
    const type = isArrears(charge) ? 'usage_adjustment' : 'unused_time';
    const taken = takeLatest(record, fall, ({ line, net }) => net - line.forgiven);
    return [...new Set(taken.map(({ line }) => line.rates))].map((rates) => {
      const pieces = taken.filter(({ line }) => line.rates === rates);
      const amount = -sum(pieces.map(({ net }) => net));
      return {
        type,
        plan: charge.plan,
        rates,
        amount,
        discount: 0n,
        sources: pieces.map(({ line }) => line),
      };
    });
  }
}

/** Below a commitment, what usage gains the true-up loses, and the other way round. That needs no line. */
function tradePlaces(arrears) {
  const trueUp = arrears.find(({ charge }) => charge.type === 'true_up');
  if (!trueUp || trueUp.isNew) return;
  for (const usage of arrears.filter((change) => change !== trueUp)) {
    const [rising, falling] = usage.gross > 0n ? [usage, trueUp] : [trueUp, usage];
    const gross = most(least(rising.gross, -falling.gross), 0n);
    const net = most(least(rising.net, -falling.net), 0n);
    rising.record.pieces.push(...takeLatest(falling.record, net));
    Object.assign(rising, { gross: rising.gross - gross, net: rising.net - net });
    Object.assign(falling, { gross: falling.gross + gross, net: falling.net + net });
  }
}
