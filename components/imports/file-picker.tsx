'use client';

import { FileUp, LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';
import { useHydrated } from '@/components/ui/locale';

interface FilePickerProps {
  name: string | undefined;
  /** What may be chosen, in words. */
  hint: string;
  pending: boolean;
  onChoose: (file: File) => void;
}

/** The input lies unseen over the whole box, so a file can be dropped anywhere on it. */
export function FilePicker({ name, hint, pending, onChoose }: FilePickerProps): ReactNode {
  // A file that was chosen before the page's scripts had loaded would go unnoticed.
  const hydrated = useHydrated();
  return (
    <div className="border-input hover:bg-muted has-focus-visible:outline-ring relative flex items-center gap-3 rounded-lg border border-dashed px-4 py-5 has-focus-visible:outline-2">
      {pending ? (
        <LoaderCircle className="size-5 shrink-0 animate-spin" />
      ) : (
        <FileUp className="text-muted-foreground size-5 shrink-0" />
      )}
      <div className="min-w-0">
        <p className="font-medium wrap-anywhere">{name ?? 'Choose a file, or drop it here'}</p>
        <p className="text-muted-foreground text-xs">
          {name ? 'Choose or drop another to start again.' : hint}
        </p>
      </div>
      <input
        type="file"
        aria-label="File"
        disabled={pending || !hydrated}
        className="absolute inset-0 size-full cursor-pointer opacity-0"
        onChange={({ target }) => {
          const [file] = target.files ?? [];
          if (file) onChoose(file);
          // The same file can then be chosen again after it has been corrected.
          target.value = '';
        }}
      />
    </div>
  );
}
