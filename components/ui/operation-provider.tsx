'use client';

import { createContext, type ReactNode, use } from 'react';
import type { OperationAction } from '@/lib/api/action-result';
import type { Permission } from '@/lib/core/permissions';

/** How the pages of one surface (the dashboard, the portal, a payment page) reach operations. */
interface Surface {
  action: OperationAction;
  /** Where downloads and uploads go: `{filesPath}/{operation}?{input}`. */
  filesPath?: string;
  permissions?: readonly Permission[];
  /** Operations that the caller may not run. Their buttons and dialogs hide themselves. */
  denied?: readonly string[];
  /** The paths of sections that the settings leave switched off. */
  switchedOff?: readonly string[];
}

const SurfaceContext = createContext<Surface | null>(null);

export function OperationProvider({ children, ...surface }: Surface & { children: ReactNode }): ReactNode {
  return <SurfaceContext value={surface}>{children}</SurfaceContext>;
}

export function useSurface(): Surface {
  const surface = use(SurfaceContext);
  if (!surface) throw new Error('Operations can be called only inside an OperationProvider.');
  return surface;
}

export function useCan(permission: Permission): boolean {
  return useSurface().permissions?.includes(permission) ?? false;
}

export function useMayRun(operation: string): boolean {
  return !useSurface().denied?.includes(operation);
}

/** Hides what the role lacks. It is a courtesy: `execute()` is what refuses. */
export function Can({ permission, children }: { permission: Permission; children: ReactNode }): ReactNode {
  return useCan(permission) ? children : null;
}
