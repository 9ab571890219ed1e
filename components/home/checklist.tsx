import { Circle, CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { Section } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { Progress } from '@/components/ui/progress';
import { query } from '@/lib/api/query';
import type { OutputOf } from '@/lib/operation/operation';
import { getChecklist } from '@/lib/reports/checklist';
import { GoLive, type GoLiveProps } from './go-live';
import { LinkRows } from './todo-list';

const STEPS: { key: keyof OutputOf<typeof getChecklist>; href: string; title: string; hint: string }[] = [
  {
    key: 'company',
    href: '/settings/company',
    title: 'Add your company details',
    hint: 'Your address and tax ID appear on every invoice.',
  },
  {
    key: 'plan',
    href: '/plans/new',
    title: 'Create a plan',
    hint: 'A flat price, a price per seat or by usage, or all three.',
  },
  {
    key: 'provider',
    href: '/settings/providers',
    title: 'Choose how you get paid',
    hint: 'Connect a payment provider, or give your bank details.',
  },
  {
    key: 'customer',
    href: '/customers?new=1',
    title: 'Add a customer',
    hint: 'Or let them sign up from your pricing page.',
  },
  {
    key: 'billed',
    href: '/subscriptions?new=1',
    title: 'Start a subscription',
    hint: 'A one-off invoice counts too.',
  },
  {
    key: 'paid',
    href: '/invoices?status=open',
    title: 'Receive a payment',
    hint: 'Send the payment link, or record money that you received.',
  },
];

/** Shown until the environment has received its first payment. */
export async function Checklist({
  sandbox,
  switchEnvironment,
}: GoLiveProps & { sandbox: boolean }): Promise<ReactNode> {
  const done = await query(getChecklist, {});
  if (done.paid) return sandbox && <GoLive switchEnvironment={switchEnvironment} />;
  const steps = STEPS.filter(({ key }) => !sandbox || key !== 'provider');
  const finished = steps.filter(({ key }) => done[key]).length;
  const rows = steps.map(({ key, href, title, hint }) => ({
    href,
    icon: done[key] ? (
      <CircleCheck className="text-success" role="img" aria-hidden={false} aria-label="Done" />
    ) : (
      <Circle className="text-input" />
    ),
    content: done[key] ? (
      <span className="text-muted-foreground">{title}</span>
    ) : (
      <>
        <span className="block font-medium">{title}</span>
        <span className="text-muted-foreground block text-[13px]">{hint}</span>
      </>
    ),
  }));
  return (
    <Section
      title={sandbox ? 'Make a test payment' : 'Get your first payment'}
      description={
        sandbox && (
          <>
            Try it here before you go live, or{' '}
            <Link href="/demo" className="text-link underline">
              look around a demo company
            </Link>
            .
          </>
        )
      }
      actions={
        <>
          <span className="text-muted-foreground text-[13px]">
            {finished} of {steps.length}
          </span>
          <Progress label="Steps done" value={finished} max={steps.length} className="w-24" />
        </>
      }
    >
      <LinkRows rows={rows} />
    </Section>
  );
}
