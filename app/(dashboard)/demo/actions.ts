'use server';

import { redirect } from 'next/navigation';
import { createSandbox } from '@/lib/auth/sandbox-operations';
import { chooseEnvironment, requireMember } from '@/lib/auth/session';
import { addMilliseconds, DAY_MS, toIso, wallClock } from '@/lib/core/time';
import { fillDemo } from '@/lib/demo/operations';
import { DAYS_IN_DEMO } from '@/lib/demo/step';
import { execute } from '@/lib/operation/execute';

/** Makes a sandbox a year in the past, so that the demo ends today, and moves this browser to it. */
export async function startDemo(): Promise<never> {
  const now = toIso(addMilliseconds(wallClock(), -DAYS_IN_DEMO * DAY_MS));
  const sandbox = await execute(createSandbox, (await requireMember()).caller, { name: 'Demo', now });
  await execute(fillDemo, (await requireMember(sandbox.id)).caller, {});
  await chooseEnvironment(sandbox.id);
  redirect('/demo');
}
