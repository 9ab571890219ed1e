import { eq } from 'drizzle-orm';
import { getDatabase } from '@/db/client';
import { environments } from '@/db/schema/environments';
import { systemContext, type WorkflowContext } from './context';

/** The system's context in an environment as it stands now, or null if there is none. The id may come from a URL. */
export async function findEnvironmentContext(id: string): Promise<WorkflowContext | null> {
  if (!/^\w{1,100}$/.test(id)) return null;
  const [environment] = await getDatabase().select().from(environments).where(eq(environments.id, id));
  return environment ? systemContext(environment) : null;
}
