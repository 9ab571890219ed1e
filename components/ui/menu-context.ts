'use client';

import { type ComponentType, createContext, type ReactNode } from 'react';

export interface MenuEntryProps {
  destructive?: boolean;
  disabled?: boolean;
  /** Leaves the menu open when chosen. */
  keepOpen?: boolean;
  onClick?: () => void;
  children?: ReactNode;
}

/** Lets dialogs and action buttons sit in a menu without importing it, which keeps it out of the portal's bundle. */
export const MenuContext = createContext<{
  Item: ComponentType<MenuEntryProps>;
  /** A dialog lives inside the menu that opened it, so the menu hides rather than closes. */
  hide: () => void;
  close: () => void;
} | null>(null);
