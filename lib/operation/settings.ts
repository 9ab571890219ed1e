import { eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import { type Environment, environments } from '@/db/schema/environments';
import type { TransactionContext } from './context';
import type { Operation } from './operation';

/** One group of the operator's choices, kept on the environment and owned by one noun. */
export interface SettingsSection<Shape extends z.ZodRawShape> {
  name: string;
  schema: z.ZodObject<Shape, z.core.$strict>;
  defaults: z.output<z.ZodObject<Shape, z.core.$strict>>;
}

export function defineSettings<Shape extends z.ZodRawShape>(
  section: SettingsSection<Shape>,
): SettingsSection<Shape> {
  return section;
}

export function readSettings<Shape extends z.ZodRawShape>(
  { environment }: { environment: Pick<Environment, 'settings'> },
  section: SettingsSection<Shape>,
): SettingsSection<Shape>['defaults'] {
  return { ...section.defaults, ...(environment.settings[section.name] as object | undefined) };
}

/** Tells every process that what it cached of this environment's catalogue or settings is stale. */
export async function raiseRevision(ctx: TransactionContext): Promise<void> {
  await ctx.db
    .update(environments)
    .set({ revision: sql`${environments.revision} + 1` })
    .where(eq(environments.id, ctx.environment.id));
}

export async function writeSettings<Shape extends z.ZodRawShape>(
  ctx: TransactionContext,
  section: SettingsSection<Shape>,
  changes: object,
): Promise<SettingsSection<Shape>['defaults']> {
  const { settings, revision } = environments;
  const name = sql`${section.name}::text`;
  const merged = sql`coalesce(${settings} -> ${name}, '{}') || ${JSON.stringify(changes)}::jsonb`;
  const [environment = ctx.environment] = await ctx.db
    .update(environments)
    .set({
      settings: sql`${settings} || jsonb_build_object(${name}, ${merged})`,
      revision: sql`${revision} + 1`,
    })
    .where(eq(environments.id, ctx.environment.id))
    .returning();
  return readSettings({ environment }, section);
}

type Partially<Shape extends z.ZodRawShape> = ReturnType<SettingsSection<Shape>['schema']['partial']>;

/** `GET` and `PATCH /settings/{section}`, which are alike for every section. */
export function settingsOperations<Shape extends z.ZodRawShape>(
  section: SettingsSection<Shape>,
): {
  get: Operation<z.ZodObject<Record<never, never>>, typeof section.schema, 'read'>;
  update: Operation<Partially<Shape>, typeof section.schema, 'write'>;
} {
  const { name, schema } = section;
  const path = `/settings/${name}`;
  type Answer = z.input<typeof schema>;
  return {
    get: {
      path,
      output: schema,
      name: `settings.get_${name}`,
      summary: `Get the ${name} settings`,
      kind: 'read',
      method: 'GET',
      permission: 'settings:read',
      input: z.strictObject({}),
      run: async (ctx) => readSettings(ctx, section) as Answer,
    },
    update: {
      path,
      output: schema,
      name: `settings.update_${name}`,
      summary: `Change the ${name} settings`,
      kind: 'write',
      method: 'PATCH',
      permission: 'settings:write',
      input: schema.partial() as Partially<Shape>,
      run: async (ctx, changes) => (await writeSettings(ctx, section, changes)) as Answer,
    },
  };
}
