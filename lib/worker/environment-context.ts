import { eq } from 'drizzle-orm';
import { getDatabase } from '@/db/client';
import { environments } from '@/db/schema/environments';
import { systemContext, type WorkflowContext } from '@/lib/operation/context';

/** The system's context in an environment as it stands now, or null once it has been deleted. */
export async function environmentContext(id: string): Promise<WorkflowContext | null> {
  const [environment] = await getDatabase().select().from(environments).where(eq(environments.id, id));
  return environment ? systemContext(environment) : null;
}
