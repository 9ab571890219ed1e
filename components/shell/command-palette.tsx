'use client';

import { Command } from 'cmdk';
import {
  ArrowRight,
  CreditCard,
  FileText,
  Layers,
  type LucideIcon,
  Plus,
  Repeat,
  Search,
  Settings,
  Users,
} from 'lucide-react';
import { useRouter } from 'next/navigation';
import { type ReactNode, useEffect, useState } from 'react';
import { commandItemClass } from '@/components/ui/combobox';
import { overlayClass } from '@/components/ui/overlay';
import { usePreview } from '@/components/ui/use-operation';
import type { search, SearchResult } from '@/lib/search/operations';
import { COMMANDS, type Destination, SETTINGS_GROUPS, SIDEBAR } from './navigation';
import { usePermitted } from './use-navigation';

const SEARCH_DELAY_MS = 120;

interface Choice extends Destination {
  icon: LucideIcon;
  detail?: string;
}

const RESULT_KINDS: Record<SearchResult['type'], { path: string; icon: LucideIcon }> = {
  customer: { path: '/customers', icon: Users },
  subscription: { path: '/subscriptions', icon: Repeat },
  invoice: { path: '/invoices', icon: FileText },
  payment: { path: '/payments', icon: CreditCard },
  plan: { path: '/plans', icon: Layers },
};

const ACTIONS: Choice[] = COMMANDS.map((command) => ({
  ...command,
  icon: command.label.startsWith('New') ? Plus : ArrowRight,
}));

const PAGES: Choice[] = [
  ...SIDEBAR.flat().flatMap(({ tabs = [], ...entry }) => [
    entry,
    ...tabs
      .filter((tab) => tab.href !== entry.href)
      .map((tab) => ({ ...entry, ...tab, detail: entry.label })),
  ]),
  ...SETTINGS_GROUPS.flatMap(({ pages }) =>
    pages.map((page) => ({ ...page, icon: Settings, detail: 'Settings' })),
  ),
];

function toChoice({ type, id, title, detail }: SearchResult): Choice {
  const { path, icon } = RESULT_KINDS[type];
  return { label: title, detail, icon, href: `${path}/${encodeURIComponent(id)}` };
}

function Palette({ onChoose }: { onChoose: (href: string) => void }): ReactNode {
  const [text, setText] = useState('');
  const query = text.trim();
  const permitted = usePermitted();
  const { data, error, loading } = usePreview<typeof search>(
    'search.find',
    query ? { query } : null,
    SEARCH_DELAY_MS,
  );

  const words = query.toLowerCase().split(/\s+/);
  const matches = (choice: Choice): boolean =>
    permitted(choice) &&
    words.every((word) => `${choice.label} ${choice.detail ?? ''}`.toLowerCase().includes(word));
  const groups = Object.entries({
    Actions: ACTIONS.filter(matches),
    'Go to': PAGES.filter(matches),
    Results: data?.data.map(toChoice) ?? [],
  }).filter(([, choices]) => choices.length > 0);

  return (
    <>
      <div className="flex items-center gap-2.5 border-b px-3.5">
        <Search className="text-muted-foreground size-4 shrink-0" />
        <Command.Input
          value={text}
          onValueChange={setText}
          maxLength={200}
          placeholder="Find a customer, invoice, plan or action"
          className="placeholder:text-muted-foreground h-12 w-full text-base outline-none"
        />
      </div>
      <Command.List className="max-h-[min(24rem,60vh)] scroll-py-8 overflow-y-auto p-1.5">
        {groups.map(([heading, choices]) => (
          <Command.Group
            key={heading}
            heading={<span className="text-muted-foreground block px-2 py-1.5 text-xs">{heading}</span>}
          >
            {choices.map(({ href, label, detail, icon: Icon }) => (
              <Command.Item
                key={href}
                value={`${heading} ${href}`}
                onSelect={() => onChoose(href)}
                className={commandItemClass}
              >
                <Icon className="text-muted-foreground size-4 shrink-0" />
                <span className="truncate">{label}</span>
                <span className="text-muted-foreground truncate text-xs">{detail}</span>
              </Command.Item>
            ))}
          </Command.Group>
        ))}
      </Command.List>
      {groups.length === 0 && (
        <p role="status" className="text-muted-foreground px-4 pt-3 pb-6 text-center">
          {loading ? 'Searching…' : (error?.message ?? 'Nothing found')}
        </p>
      )}
    </>
  );
}

export function CommandPalette(): ReactNode {
  const router = useRouter();
  const [open, setOpen] = useState(false);

  useEffect(() => {
    function toggleOnShortcut(event: KeyboardEvent): void {
      if (event.key !== 'k' || !(event.metaKey || event.ctrlKey)) return;
      event.preventDefault();
      setOpen((wasOpen) => !wasOpen);
    }
    document.addEventListener('keydown', toggleOnShortcut);
    return () => document.removeEventListener('keydown', toggleOnShortcut);
  }, []);

  function go(href: string): void {
    setOpen(false);
    router.push(href);
  }

  return (
    <>
      <button
        type="button"
        onClick={() => setOpen(true)}
        aria-keyshortcuts="Control+K Meta+K"
        className="bg-muted text-muted-foreground hover:text-foreground flex h-8 w-full max-w-80 items-center gap-2 rounded-md px-2.5"
      >
        <Search className="size-4" />
        Search
        <kbd aria-hidden className="ms-auto font-sans text-xs max-sm:hidden">
          Ctrl K
        </kbd>
      </button>
      <Command.Dialog
        open={open}
        onOpenChange={setOpen}
        label="Search"
        shouldFilter={false}
        vimBindings={false}
        overlayClassName={overlayClass}
        contentClassName="appear bg-card fixed inset-x-3 top-[12vh] z-50 mx-auto max-w-xl overflow-hidden rounded-xl border shadow-2xl"
      >
        <Palette onChoose={go} />
      </Command.Dialog>
    </>
  );
}
