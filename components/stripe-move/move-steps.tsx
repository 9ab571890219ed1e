import type { ReactNode } from 'react';

const STEPS = [
  [
    'Copy',
    'Prices, coupons, customers, saved methods and invoices come over. Nothing is billed, and nobody is told.',
  ],
  ['Compare', "Each subscription's next invoice here is set beside Stripe's, to the cent."],
  ['Stop in Stripe', 'There, cancel the subscription at the end of its period.'],
  ['Take over', 'Billwright checks that Stripe will stop, and bills from that day on.'],
];

export function MoveSteps(): ReactNode {
  return (
    <ol className="grid gap-4 sm:grid-cols-2 lg:grid-cols-4">
      {STEPS.map(([title, text], index) => (
        <li key={title} className="border-t-2 pt-2">
          <p className="font-medium">
            {index + 1}. {title}
          </p>
          <p className="text-muted-foreground text-xs">{text}</p>
        </li>
      ))}
    </ol>
  );
}
