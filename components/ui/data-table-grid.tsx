'use client';

import {
  createColumnHelper,
  rowSelectionFeature,
  rowSortingFeature,
  tableFeatures,
  useTable,
} from '@tanstack/react-table';
import { ArrowDown, ArrowUp, ChevronsUpDown } from 'lucide-react';
import { createContext, type ReactNode, use, useMemo } from 'react';
import { Button } from './button';
import { Checkbox } from './choice';
import { useTableAddress } from './data-table-controls';
import { BodyCell, BodyRow, type ColumnLook, HeaderCell, TableFrame } from './table';

/** Cells are rendered on the server, so that a page can describe its columns with plain functions. */
interface GridRow {
  id: string;
  href: string | undefined;
  cells: { content: ReactNode }[];
}

interface GridProps {
  label: string;
  columns: (ColumnLook & { sort?: string })[];
  rows: GridRow[];
  bulkActions?: ReactNode;
}

interface Selection {
  ids: string[];
  select: (ids: string[]) => void;
}

const SelectionContext = createContext<Selection>({ ids: [], select: () => undefined });

/** The ticked rows of the `DataTable` whose `bulkActions` this is in. */
export function useSelection(): Selection {
  return use(SelectionContext);
}

const features = tableFeatures({ rowSelectionFeature, rowSortingFeature });
const helper = createColumnHelper<typeof features, GridRow>();
const TICK_COLUMN: ColumnLook = { header: '', className: 'w-px pe-0 leading-none' };
const SORTS = {
  asc: { Icon: ArrowUp, name: 'ascending' },
  desc: { Icon: ArrowDown, name: 'descending' },
  none: { Icon: ChevronsUpDown, name: undefined },
} as const;

export function DataTableGrid({ label, columns, rows, bulkActions }: GridProps): ReactNode {
  const { params, update } = useTableAddress();
  const [sort, order] = [params.get('sort'), params.get('order')];
  const sorting = useMemo(() => (sort ? [{ id: sort, desc: order !== 'asc' }] : []), [sort, order]);
  const definitions = useMemo(
    () =>
      columns.map((column, index) =>
        helper.accessor((row): unknown => row.cells[index], {
          id: column.sort ?? String(index),
          enableSorting: column.sort !== undefined,
          sortDescFirst: column.align === 'end',
        }),
      ),
    [columns],
  );
  const table = useTable({
    features,
    columns: definitions,
    data: rows,
    getRowId: (row) => row.id,
    manualSorting: true,
    enableMultiSort: false,
    state: { sorting },
    onSortingChange(change) {
      const [next] = typeof change === 'function' ? change(sorting) : change;
      update({ sort: next?.id, order: next && (next.desc ? 'desc' : 'asc') });
    },
  });

  const shown = table.getRowModel().rows;
  const ids = shown.filter((row) => row.getIsSelected()).map((row) => row.id);
  const select = (next: string[]): void =>
    table.setRowSelection(Object.fromEntries(next.map((id) => [id, true as const])));

  return (
    <>
      <TableFrame label={label}>
        <thead>
          <tr>
            {bulkActions && (
              <HeaderCell column={TICK_COLUMN}>
                <Checkbox
                  aria-label="Select all on this page"
                  checked={table.getIsAllRowsSelected()}
                  onChange={table.getToggleAllRowsSelectedHandler()}
                />
              </HeaderCell>
            )}
            {columns.map((look, index) => {
              const column = look.sort ? table.getColumn(look.sort) : undefined;
              if (!column) return <HeaderCell key={index} column={look} />;
              const { Icon, name } = SORTS[column.getIsSorted() || 'none'];
              return (
                <HeaderCell key={index} column={look} aria-sort={name}>
                  <button
                    type="button"
                    className="hover:text-foreground inline-flex min-h-6 items-center gap-1 rounded-sm"
                    onClick={column.getToggleSortingHandler()}
                  >
                    {look.header}
                    <Icon className="size-3" />
                  </button>
                </HeaderCell>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {shown.map((row, position) => (
            <BodyRow key={row.id} linked={row.original.href !== undefined}>
              {bulkActions && (
                <BodyCell column={TICK_COLUMN}>
                  <Checkbox
                    aria-label={`Select row ${position + 1}`}
                    checked={row.getIsSelected()}
                    onChange={row.getToggleSelectedHandler()}
                  />
                </BodyCell>
              )}
              {columns.map((look, index) => (
                <BodyCell key={index} column={look} href={index === 0 ? row.original.href : undefined}>
                  {row.original.cells[index]?.content}
                </BodyCell>
              ))}
            </BodyRow>
          ))}
        </tbody>
      </TableFrame>
      {ids.length > 0 && (
        <div className="bg-card sticky bottom-4 z-10 mx-auto flex flex-wrap items-center gap-2 rounded-lg border py-2 ps-4 pe-2 shadow-lg">
          <span role="status" className="me-2 font-medium">
            {ids.length} selected
          </span>
          <SelectionContext value={{ ids, select }}>{bulkActions}</SelectionContext>
          <Button variant="ghost" onClick={() => select([])}>
            Clear
          </Button>
        </div>
      )}
    </>
  );
}
