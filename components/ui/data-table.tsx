import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { tryQuery } from '@/lib/api/query';
import type { Page } from '@/lib/operation/list';
import type { InputOf, Operation, OutputOf } from '@/lib/operation/operation';
import { DataTableGrid } from './data-table-grid';
import { DataTableNavigation, DataTablePaging, DataTableToolbar, type Filter } from './data-table-controls';
import { EmptyState } from './empty-state';
import { ErrorAlert } from './error-alert';
import { DownloadButton } from './files';
import { Link } from './link';
import { type Column, rowKey } from './table';

export type SearchParams = Promise<Record<string, string | string[] | undefined>>;

type RowOf<Op extends Operation> = OutputOf<Op> extends Page<infer Row> ? Row : never;

interface DataTableProps<Op extends Operation> {
  /** Plural and lower case, as in "No invoices match". */
  noun: string;
  operation: Op;
  /** Input that the address cannot change. */
  input?: Partial<InputOf<Op>>;
  searchParams: SearchParams;
  /** `sort` is a value of the operation's own `sort`. */
  columns: (Column<RowOf<Op>> & { sort?: string })[];
  rowHref?: (row: RowOf<Op>) => string | undefined;
  /** For rows whose `id` is not unique. */
  rowId?: (row: RowOf<Op>) => string;
  /** The search box shows whenever the operation takes `search`. */
  searchPlaceholder?: string;
  /** A filter by customer is added whenever the operation takes `customer`. */
  filters?: Filter[];
  /** Makes rows selectable, and shows while some are: `BulkAction`s, or a component that calls `useSelection()`. */
  bulkActions?: ReactNode;
  /** An `EmptyState` that says what to do next. */
  empty?: ReactNode;
  exportable?: boolean;
}

/** The fields of the operation's input that the address sets, whether or not a control shows them. */
function readState(
  operation: Operation,
  params: Awaited<SearchParams>,
  fixed: object,
): Record<string, string> {
  const fields = Object.keys(operation.input.shape).filter((field) => !(field in fixed));
  // The cursors of earlier pages come first, so that "Previous" can go back.
  const entries = fields.map((field) => [field, [params[field]].flat().at(-1)]);
  return Object.fromEntries(entries.filter(([, value]) => value));
}

/** An empty table has no filters, which would leave no way to what was archived. */
async function hasArchivedRows<Op extends Operation>(props: DataTableProps<Op>): Promise<boolean> {
  if (!props.filters?.some(({ name }) => name === 'archived')) return false;
  const { data } = await tryQuery(props.operation, { ...props.input, archived: 'true' } as InputOf<Op>);
  return Boolean((data as Page<unknown> | undefined)?.data.length);
}

/** A list operation as a table. Search, filters, sorting and paging run on the server and live in the address. */
export async function DataTable<Op extends Operation>(props: DataTableProps<Op>): Promise<ReactNode> {
  const { noun, operation, input = {}, columns, rowHref, filters = [], exportable = true } = props;
  const state = readState(operation, await props.searchParams, input);
  const { cursor, sort, order, ...narrowing } = state;
  const { data, error } = await tryQuery(operation, { ...state, ...input } as InputOf<Op>);
  const page = data as Page<RowOf<Op>> | undefined;
  const narrowed = Object.keys(narrowing).length > 0;

  if (page?.data.length === 0 && !narrowed && !cursor) {
    return (
      <>
        <div className="rounded-lg border">{props.empty ?? <EmptyState title={`No ${noun} yet`} />}</div>
        {(await hasArchivedRows(props)) && (
          <Link href="?archived=true" className="text-link self-start hover:underline">
            Show archived {noun}
          </Link>
        )}
      </>
    );
  }

  const rows = page?.data.map((row, position) => ({
    id: props.rowId?.(row) ?? rowKey(row, position),
    href: rowHref?.(row),
    cells: columns.map((column) => ({ content: column.cell(row) })),
  }));
  const search =
    'search' in operation.input.shape ? (props.searchPlaceholder ?? `Search ${noun}`) : undefined;
  const byCustomer =
    'customer' in operation.input.shape &&
    !('customer' in input) &&
    !filters.some(({ name }) => name === 'customer');

  return (
    <DataTableNavigation>
      <DataTableToolbar
        search={search}
        filters={filters}
        byCustomer={byCustomer}
        narrowedBy={Object.keys(narrowing)}
        failed={error !== undefined}
      >
        {exportable && (
          <DownloadButton
            operation={operation.name}
            input={{ ...narrowing, sort, order, ...input }}
            aria-label={`Export ${noun} as CSV`}
          >
            <span className="max-sm:hidden">Export</span>
          </DownloadButton>
        )}
      </DataTableToolbar>
      <ErrorAlert error={error} />
      {rows?.length === 0 && (
        <EmptyState
          className="rounded-lg border"
          icon={<SearchX />}
          title={`No ${noun} match`}
          description="Try other words, or clear the filters."
        />
      )}
      {rows && rows.length > 0 && (
        <DataTableGrid
          label={noun}
          columns={columns.map(({ header, align, hideBelow, className, sort: sortKey }) => ({
            header,
            align,
            hideBelow,
            className,
            sort: sortKey,
          }))}
          rows={rows}
          bulkActions={props.bulkActions}
        />
      )}
      <DataTablePaging nextCursor={page?.next_cursor ?? null} />
    </DataTableNavigation>
  );
}
