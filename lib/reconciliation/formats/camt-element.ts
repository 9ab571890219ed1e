import { badStatement, statementAmount, statementCurrency } from './statement';

export interface Element {
  name: string;
  currency: string | undefined;
  text: string;
  children: Element[];
}

/** The elements at each of these paths, in the order of the paths. */
export function all(parent: Element | undefined, ...paths: string[]): Element[] {
  const step = (found: Element[], name: string): Element[] =>
    found.flatMap(({ children }) => children.filter((child) => child.name === name));
  return paths.flatMap((path) => path.split('/').reduce(step, parent ? [parent] : []));
}

/** The text at the first of these paths that has any. */
export function textAt(parent: Element | undefined, ...paths: string[]): string | undefined {
  return paths.map((path) => all(parent, path)[0]?.text.trim()).find(Boolean);
}

/** The direction alone gives the sign, on a reversal too. */
export function signedAmount(amount: Element | undefined, direction: string | undefined): number {
  if (direction !== 'CRDT' && direction !== 'DBIT')
    throw badStatement('has an amount that is neither CRDT nor DBIT');
  const size = statementAmount(amount?.text.trim(), statementCurrency(amount?.currency));
  if (direction === 'DBIT') return 0 - Math.abs(size);
  if (size < 0) throw badStatement('has a credit of less than nothing');
  return size;
}
