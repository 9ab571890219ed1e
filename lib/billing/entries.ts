// What stands on a charge is the sum of its entries: one for each time that a document moved it.
import type { Tax } from '@/lib/core/fields';
import { sumAmounts } from '@/lib/core/money';

export interface LineSource {
  invoiceId: string;
  position: number;
}

export interface ChargeEntry {
  charge: string;
  /** Before discount. Both are negative for a credit. */
  amount: number;
  discount: number;
  /** The units of usage that it adds. */
  quantity?: string;
  rates: Tax[];
  /**
   * - `invoice`: it is the line in `source`.
   * - `credit_note`: it was netted into `creditNoteIds`.
   * - `offset`: it needed no document, as when usage and a true-up trade places. It keeps its `source`.
   * - `elsewhere`: another system billed it.
   * - `inherited`: release 1.0.0 billed it.
   */
  by: 'invoice' | 'credit_note' | 'offset' | 'elsewhere' | 'inherited';
  source: LineSource | null;
  creditNoteIds?: string[];
}

/** A part of what stands on a charge, net of discount, with the rates that it bore. */
export interface Lot extends Pick<ChargeEntry, 'rates' | 'source'> {
  net: number;
}

export const netOf = ({ amount, discount }: { amount: number; discount: number }): number =>
  amount - discount;

export const sourceKey = ({ invoiceId, position }: LineSource): string => `${invoiceId} ${position}`;

export function totalOf(entries: ChargeEntry[]): { amount: number; discount: number } {
  return {
    amount: sumAmounts(entries.map(({ amount }) => amount)),
    discount: sumAmounts(entries.map(({ discount }) => discount)),
  };
}

/** Takes up to `wanted` out of the lots, from what was billed last. What it took keeps its order. */
export function takeLatest(lots: Lot[], wanted: number): Lot[] {
  const taken: Lot[] = [];
  for (let left = wanted; left > 0 && lots.length > 0;) {
    const lot = lots.pop() as Lot;
    if (lot.net > left) lots.push({ ...lot, net: lot.net - left });
    taken.unshift({ ...lot, net: Math.min(lot.net, left) });
    left -= lot.net;
  }
  return taken;
}

/** What one charge's entries leave standing, oldest first. */
export function lotsOf(entries: ChargeEntry[]): Lot[] {
  const lots: Lot[] = [];
  for (const { rates, source, ...amounts } of entries) {
    const net = netOf(amounts);
    if (net > 0) lots.push({ net, rates, source });
    else takeLatest(lots, -net);
  }
  return lots;
}

/** By `sourceKey`: what one charge's entries were billed on each invoice line. */
export function billedBySource(entries: ChargeEntry[]): Map<string, number> {
  const billed = new Map<string, number>();
  for (const entry of entries) {
    if (!entry.source || netOf(entry) <= 0) continue;
    billed.set(sourceKey(entry.source), (billed.get(sourceKey(entry.source)) ?? 0) + netOf(entry));
  }
  return billed;
}

/** What an operator has forgiven of one charge, given what they have of each invoice line. */
export function forgivenOf(entries: ChargeEntry[], byLine: ReadonlyMap<string, number>): number {
  return sumAmounts([...billedBySource(entries)].map(([key, net]) => Math.min(byLine.get(key) ?? 0, net)));
}

export function invoiceIdsOf(entries: ChargeEntry[]): string[] {
  return entries.flatMap(({ source }) => source?.invoiceId ?? []);
}
