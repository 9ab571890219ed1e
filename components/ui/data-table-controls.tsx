'use client';

import { ChevronLeft, ChevronRight, Search, X } from 'lucide-react';
import { usePathname, useRouter, useSearchParams } from 'next/navigation';
import {
  createContext,
  type ReactNode,
  use,
  useEffect,
  useEffectEvent,
  useOptimistic,
  useState,
  useTransition,
} from 'react';
import { CustomerPicker } from '@/components/customers/customer-picker';
import { Badge } from './badge';
import { Button } from './button';
import { humanize, optionsOf } from './humanize';
import { Input, type Option, Select } from './input';

const SEARCH_DELAY_MS = 250;
const MAX_REMEMBERED_PAGES = 30;

interface ChoiceFilter {
  /** A field of the operation's input. */
  name: string;
  label: string;
  options: readonly (string | Option)[];
  /** What it reads while nothing is chosen, where that is not everything. */
  unset?: string;
}

export type Filter = ChoiceFilter | { name: string; control: ReactNode };

interface TableAddress {
  params: URLSearchParams;
  /** Sets or removes parameters, and starts again from the first page unless `cursor` is among them. */
  update: (changes: Record<string, string | string[] | undefined>) => void;
}

const AddressContext = createContext<TableAddress>({
  params: new URLSearchParams(),
  update: () => undefined,
});

export function useTableAddress(): TableAddress {
  return use(AddressContext);
}

export function DataTableNavigation({ children }: { children: ReactNode }): ReactNode {
  const router = useRouter();
  const pathname = usePathname();
  const [query, showQuery] = useOptimistic(useSearchParams().toString());
  const [loading, startLoading] = useTransition();

  const update: TableAddress['update'] = (changes) => {
    const next = new URLSearchParams(query);
    for (const [name, values] of Object.entries({ cursor: undefined, ...changes })) {
      next.delete(name);
      for (const value of [values].flat()) if (value) next.append(name, value);
    }
    const paging = 'cursor' in changes;
    startLoading(() => {
      showQuery(next.toString());
      router[paging ? 'push' : 'replace'](`${pathname}?${next}`, { scroll: paging });
    });
  };

  return (
    <AddressContext value={{ params: new URLSearchParams(query), update }}>
      <div
        aria-busy={loading}
        className="flex min-w-0 flex-col gap-3 [&_tbody]:transition-opacity aria-busy:[&_tbody]:opacity-60"
      >
        {children}
      </div>
    </AddressContext>
  );
}

function SearchBox({ placeholder }: { placeholder: string }): ReactNode {
  const { params, update } = useTableAddress();
  // Set only between a keystroke and the search it starts; otherwise the address is the truth.
  const [typed, setTyped] = useState<string>();
  const search = useEffectEvent((text: string) => {
    update({ search: text });
    setTyped(undefined);
  });
  useEffect(() => {
    if (typed === undefined) return;
    const timer = setTimeout(() => search(typed), SEARCH_DELAY_MS);
    return () => clearTimeout(timer);
  }, [typed]);

  return (
    <div className="relative grow basis-44 sm:max-w-72">
      <Search className="text-muted-foreground pointer-events-none absolute start-2.5 top-1/2 size-4 -translate-y-1/2" />
      <Input
        type="search"
        maxLength={200}
        aria-label={placeholder}
        placeholder={placeholder}
        className="ps-8"
        value={typed ?? params.get('search') ?? ''}
        onChange={(event) => setTyped(event.target.value)}
      />
    </div>
  );
}

function FilterControl({ filter }: { filter: Filter }): ReactNode {
  const { params, update } = useTableAddress();
  if ('control' in filter) return filter.control;
  const { name, label, options, unset } = filter;
  return (
    <Select
      aria-label={label}
      className="max-w-56"
      placeholder={unset ?? `${label}: all`}
      options={optionsOf(options)}
      value={params.get(name) ?? ''}
      onChange={(event) => update({ [name]: event.target.value })}
    />
  );
}

interface ToolbarProps {
  search: string | undefined;
  filters: Filter[];
  byCustomer: boolean;
  /** The names of the input fields that the address narrows the list by. */
  narrowedBy: string[];
  failed: boolean;
  children: ReactNode;
}

export function DataTableToolbar({
  search,
  filters,
  byCustomer,
  narrowedBy,
  failed,
  children,
}: ToolbarProps): ReactNode {
  const { params, update } = useTableAddress();
  const clear = (): void => update(Object.fromEntries([...params.keys()].map((name) => [name, undefined])));
  const withControls = ['search', 'customer', ...filters.map(({ name }) => name)];
  return (
    <div className="flex flex-wrap items-center gap-2 empty:hidden">
      {search && <SearchBox placeholder={search} />}
      {filters.map((filter) => (
        <FilterControl key={filter.name} filter={filter} />
      ))}
      {byCustomer && (
        <div className="w-44">
          <CustomerPicker
            aria-label="Customer"
            placeholder="Customer: all"
            clearLabel="All customers"
            value={params.get('customer')}
            onSelect={(customer) => update({ customer: customer?.id })}
          />
        </div>
      )}
      {narrowedBy
        .filter((name) => !withControls.includes(name))
        .map((name) => (
          <Badge key={name} tone="info">
            Filtered: {humanize(name)}
          </Badge>
        ))}
      {(narrowedBy.length > 0 || failed) && (
        <Button variant="ghost" onClick={clear}>
          <X />
          Clear filters
        </Button>
      )}
      {children && <div className="ms-auto">{children}</div>}
    </div>
  );
}

export function DataTablePaging({ nextCursor }: { nextCursor: string | null }): ReactNode {
  const { params, update } = useTableAddress();
  const trail = params.getAll('cursor');
  if (trail.length === 0 && !nextCursor) return null;
  // A second click on "Next" can come before the page that the first asked for.
  const next = [...new Set([...trail, nextCursor ?? ''])].slice(-MAX_REMEMBERED_PAGES);
  return (
    <nav aria-label="Pages" className="flex justify-end gap-2">
      <Button size="sm" disabled={trail.length === 0} onClick={() => update({ cursor: trail.slice(0, -1) })}>
        <ChevronLeft />
        Previous
      </Button>
      <Button size="sm" disabled={!nextCursor} onClick={() => update({ cursor: next })}>
        Next
        <ChevronRight />
      </Button>
    </nav>
  );
}
