import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn';
import { EmptyNote } from './empty-state';
import { Link } from './link';

export interface ColumnLook {
  /** Empty for a column of row actions. */
  header: string;
  /** `end` for amounts and counts. */
  align?: 'start' | 'end';
  /** Leaves the column out on screens narrower than this. Keep about three columns at 375 px. */
  hideBelow?: 'sm' | 'md' | 'lg';
  className?: string;
}

export interface Column<Row> extends ColumnLook {
  cell: (row: Row) => ReactNode;
}

const HIDDEN = { sm: 'max-sm:hidden', md: 'max-md:hidden', lg: 'max-lg:hidden' };

function columnClass({ align, hideBelow, className }: ColumnLook): string {
  return cn(
    'px-3',
    align === 'end' ? 'text-end whitespace-nowrap' : 'text-start',
    hideBelow && HIDDEN[hideBelow],
    className,
  );
}

export function TableFrame({
  label,
  className,
  children,
}: {
  label?: string;
  className?: string;
  children: ReactNode;
}): ReactNode {
  return (
    // Focusable, so that the keyboard can scroll a table wider than the screen.
    <div tabIndex={0} className={cn('bg-card relative overflow-x-auto rounded-lg border', className)}>
      <table aria-label={label} className="w-full">
        {children}
      </table>
    </div>
  );
}

export function HeaderCell({
  column,
  children,
  ...props
}: ComponentProps<'th'> & { column: ColumnLook }): ReactNode {
  if (!column.header && !children) return <td className={cn('bg-sidebar w-px', columnClass(column))} />;
  return (
    <th
      scope="col"
      className={cn(
        columnClass(column),
        'bg-sidebar text-muted-foreground h-9 text-xs font-medium whitespace-nowrap',
      )}
      {...props}
    >
      {children ?? column.header}
    </th>
  );
}

export function BodyRow({ linked, children }: { linked: boolean; children: ReactNode }): ReactNode {
  return <tr className={cn('relative border-t', linked && 'hover:bg-muted/50')}>{children}</tr>;
}

/** With `href`, the cell's link stretches over its whole row, beneath the row's other controls. */
export function BodyCell({
  column,
  href,
  children,
}: {
  column: ColumnLook;
  href?: string;
  children: ReactNode;
}): ReactNode {
  if (!href) {
    return (
      <td
        className={cn(
          'h-10 py-1.5 [&_:is(a,button,input,select)]:relative [&_:is(a,button,input,select)]:z-1',
          columnClass(column),
        )}
      >
        {children}
      </td>
    );
  }
  return (
    <td className={cn('h-10 py-1.5', columnClass(column))}>
      <Link href={href} prefetch={false} className="font-medium after:absolute after:inset-0">
        {children}
      </Link>
    </td>
  );
}

interface TableProps<Row> {
  label?: string;
  rows: readonly Row[];
  columns: Column<Row>[];
  /** The first column becomes the link, so it must hold no link or button of its own. */
  rowHref?: (row: Row) => string | undefined;
  empty?: ReactNode;
  className?: string;
}

/** Rows that are already at hand. For a list operation with search and paging, use `DataTable`. */
export function Table<Row>({ label, rows, columns, rowHref, empty, className }: TableProps<Row>): ReactNode {
  if (rows.length === 0 && empty) return typeof empty === 'string' ? <EmptyNote>{empty}</EmptyNote> : empty;
  return (
    <TableFrame label={label} className={className}>
      <thead>
        <tr>
          {columns.map((column, index) => (
            <HeaderCell key={index} column={column} />
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, position) => (
          <BodyRow key={rowKey(row, position)} linked={rowHref !== undefined}>
            {columns.map((column, index) => (
              <BodyCell key={index} column={column} href={index === 0 ? rowHref?.(row) : undefined}>
                {column.cell(row)}
              </BodyCell>
            ))}
          </BodyRow>
        ))}
      </tbody>
    </TableFrame>
  );
}

/** By id where there is one, so that a row's open dialog stays with it when the list changes. */
export function rowKey(row: unknown, position: number): string {
  const id = typeof row === 'object' && row !== null && 'id' in row ? row.id : undefined;
  return typeof id === 'string' ? id : String(position);
}
