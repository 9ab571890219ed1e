import type { Option } from '@/components/ui/input';
import { query, requireAccess } from '@/lib/api/query';
import { getCustomer } from '@/lib/customers/operations';
import type { CustomerView } from '@/lib/customers/schemas';
import { listSellers } from '@/lib/sellers/operations';

/** What an editor's page needs before it can show its form. */
export async function loadEditorChoices(
  customer?: string,
): Promise<{ sellers: Option[]; customer?: CustomerView }> {
  await requireAccess('invoices:write');
  const { data } = await query(listSellers, {});
  return {
    sellers: data.filter((seller) => !seller.archived_at).map(({ id, name }) => ({ value: id, label: name })),
    customer: customer ? await query(getCustomer, { customer }) : undefined,
  };
}
