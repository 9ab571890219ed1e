import type { ReactNode } from 'react';
import { signOutAction, switchEnvironment, switchOrganization } from '@/app/(auth)/actions';
import { NotificationMenu } from '@/components/notifications/notification-menu';
import { CommandPalette } from '@/components/shell/command-palette';
import { EnvironmentGuard } from '@/components/shell/environment-guard';
import { MobileDrawer } from '@/components/shell/mobile-drawer';
import { SandboxBar } from '@/components/shell/sandbox-bar';
import { SidebarLinks } from '@/components/shell/sidebar-links';
import { UserMenu } from '@/components/shell/user-menu';
import { WorkspaceMenu } from '@/components/shell/workspace-menu';
import { OperationProvider } from '@/components/ui/operation-provider';
import { Toaster } from '@/components/ui/toaster';
import { runOperation } from '@/lib/api/actions';
import { query } from '@/lib/api/query';
import { operations } from '@/lib/api/registry';
import { requireMember } from '@/lib/auth/session';
import { countUnreadNotifications } from '@/lib/notifications/members/operations';
import { readSettings } from '@/lib/operation/settings';
import { marketplaceSettings } from '@/lib/payouts/settings';

export default async function DashboardLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const { caller, user, role, organization, organizations, environments } = await requireMember();
  const { environment, actor } = caller;
  const { unread } = await query(countUnreadNotifications, {});

  const sidebar = (
    <div className="flex h-full flex-col gap-3 overflow-y-auto p-2.5">
      <WorkspaceMenu
        {...{ organization, organizations, environments, switchEnvironment, switchOrganization }}
        environmentId={environment.id}
      />
      <SidebarLinks />
      <div className="border-t pt-2.5">
        <UserMenu user={user} role={role} signOut={signOutAction} />
      </div>
    </div>
  );

  return (
    <OperationProvider
      // A half-filled form must not survive a switch and be sent to the other environment.
      key={environment.id}
      action={runOperation.bind(null, environment.id)}
      filesPath={`/files/${environment.id}`}
      switchedOff={readSettings(caller, marketplaceSettings).enabled ? [] : ['/payouts']}
      permissions={[...actor.permissions]}
      denied={operations
        .filter(({ permission }) => !actor.permissions.has(permission))
        .map(({ name }) => name)}
    >
      <a href="#content" className="bg-card fixed start-2 top-2 z-50 rounded-md px-3 py-2 not-focus:sr-only">
        Skip to content
      </a>
      <aside aria-label="Sidebar" className="bg-sidebar fixed inset-y-0 start-0 w-56 border-e max-lg:hidden">
        {sidebar}
      </aside>
      <div className="lg:ps-56">
        <header className="bg-background top-0 z-20 border-b sm:sticky">
          {environment.mode === 'sandbox' && <SandboxBar name={environment.name} />}
          <div className="flex h-12 items-center gap-2 px-4 lg:px-8">
            <MobileDrawer>{sidebar}</MobileDrawer>
            <CommandPalette />
            <NotificationMenu unread={unread} />
          </div>
        </header>
        <main id="content" className="mx-auto max-w-7xl scroll-mt-28 px-4 pt-6 pb-16 lg:px-8">
          {children}
        </main>
      </div>
      <EnvironmentGuard environmentId={environment.id} />
      <Toaster />
    </OperationProvider>
  );
}
