export const overlayClass = 'fixed inset-0 z-50 bg-black/40 dark:bg-black/65';
