import type { BankLine } from '@/db/schema/reconciliation';
import { groupBy } from '@/lib/core/group-by';
import { fold } from '@/lib/imports/table/cells';
import type { StatementLine } from './formats/statement';

type Sourced = StatementLine & Pick<BankLine, 'format'>;

/** Beyond this many lines of one amount on one day, wording is compared only exactly. */
const MAX_LOOSE_CANDIDATES = 500;

const sameMoney = (line: Sourced): string => `${line.bookedOn}/${line.currency}/${line.amount}`;
const wording = (line: Sourced): string => fold(`${line.counterparty ?? ''}${line.reference ?? ''}`);

/** One format may give the IBAN where another gives only the account number that it ends in. */
function mayShareAccount(first: Sourced, second: Sourced): boolean {
  const [one, other] = [fold(first.bankAccount ?? ''), fold(second.bankAccount ?? '')];
  if (first.format === second.format && one && other) return one === other;
  return one.endsWith(other) || other.endsWith(one);
}

function idsDiffer(first: Sourced, second: Sourced): boolean {
  return (
    first.format === second.format && Boolean(first.bankId && second.bankId) && first.bankId !== second.bankId
  );
}

/** Formats cut and arrange the same words differently, so across them it is enough that one holds the other's. */
function wordingOverlaps(first: Sourced, second: Sourced): boolean {
  const isIn = (part: Sourced, whole: Sourced): boolean =>
    [part.counterparty, part.reference].every((text) => wording(whole).includes(fold(text ?? '')));
  return first.format !== second.format && (isIn(first, second) || isIn(second, first));
}

const idInAccount = (line: Sourced): string => `${line.bankAccount}/${line.bankId}`;

/** Some banks give many transactions one id, which then says nothing by itself. */
function repeatedIds(lines: Sourced[]): string[] {
  const groups = [...groupBy(lines, idInAccount)];
  return groups.filter(([, group]) => group.length > 1).map(([id]) => id);
}

interface Pass {
  key(line: Sourced): string | null;
  agree?(first: Sourced, second: Sourced): boolean;
}

/** From the surest sign to the weakest. Lines are compared only within one `key`. */
function passes(repeated: Set<string>): Pass[] {
  const byId = (line: Sourced): string | null => line.bankId && `${sameMoney(line)}/${line.bankId}`;
  return [
    { key: (line) => line.bankId && `${byId(line)}/${wording(line)}` },
    { key: (line) => (repeated.has(idInAccount(line)) ? null : byId(line)) },
    { key: (line) => `${sameMoney(line)}/${wording(line)}` },
    { key: sameMoney, agree: wordingOverlaps },
  ];
}

/**
 * The stored line that each incoming one repeats, if any. A stored line answers for only one, so a statement
 * that shows a payment twice ends up with two lines however often it is imported.
 */
export function pairWithStored<Stored extends Sourced>(
  incoming: Sourced[],
  stored: Stored[],
): (Stored | undefined)[] {
  const pairs = incoming.map((): Stored | undefined => undefined);
  const free = new Set(stored);
  const repeated = new Set([...repeatedIds(incoming), ...repeatedIds(stored)]);
  for (const { key, agree } of passes(repeated)) {
    const groups = new Map<string | null, Stored[]>();
    for (const line of free) {
      const name = key(line);
      const group = groups.get(name) ?? [];
      group.push(line);
      if (name) groups.set(name, group);
    }
    incoming.forEach((line, index) => {
      const group = pairs[index] ? [] : (groups.get(key(line)) ?? []);
      const at = (agree ? group.slice(0, MAX_LOOSE_CANDIDATES) : group).findIndex(
        (other) => !idsDiffer(line, other) && mayShareAccount(line, other) && (agree?.(line, other) ?? true),
      );
      const [found] = at === -1 ? [] : group.splice(at, 1);
      if (!found) return;
      pairs[index] = found;
      free.delete(found);
    });
  }
  return pairs;
}
