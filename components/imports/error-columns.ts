import type { Column } from '@/components/ui/table';
import type { RowError } from '@/lib/imports/schemas';

export const ERROR_COLUMNS: Column<RowError>[] = [
  { header: 'Row', className: 'w-16 tabular-nums', cell: ({ row }) => row },
  { header: 'Reason', className: 'wrap-anywhere', cell: ({ message }) => message },
];
