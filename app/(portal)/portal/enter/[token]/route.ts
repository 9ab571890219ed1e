import { cookies } from 'next/headers';
import { redirect } from 'next/navigation';
import { signInPath, VISIT_COOKIE } from '@/lib/api/portal-session';
import { appUrl } from '@/lib/core/config';
import { portalPath } from '@/lib/portal/links';
import { findPass, startVisit } from '@/lib/portal/visits';

export async function GET(
  _request: Request,
  { params }: { params: Promise<{ token: string }> },
): Promise<never> {
  const link = await findPass('link', (await params).token);
  if (!link) redirect('/portal/signed-out');
  if (link.expired) redirect(`${signInPath(link)}?expired=1`);

  const path = portalPath(link.pass.customerId);
  const secure = appUrl().startsWith('https:');
  (await cookies()).set(VISIT_COOKIE, await startVisit(link), {
    path,
    secure,
    httpOnly: true,
    sameSite: 'lax',
  });
  redirect(path);
}
