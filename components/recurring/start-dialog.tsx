'use client';

import { type ReactNode, useRef, useState } from 'react';
import { Button } from '@/components/ui/button';
import { AmountSummary, type StatedAmount } from '@/components/ui/confirm-dialog';
import { Dialog, DialogCancel, DialogFooter } from '@/components/ui/dialog';
import { useForm } from '@/components/ui/form-context';
import { useHydrated } from '@/components/ui/locale';

interface StartDialogProps {
  /** What happens next. */
  description: string;
  /** Unknown while the form is incomplete or its totals are on their way. */
  money?: StatedAmount;
}

/** Asks first, then submits the form around it, so that a refusal still marks its field. */
export function StartDialog({ description, money }: StartDialogProps): ReactNode {
  const [open, setOpen] = useState(false);
  const opener = useRef<HTMLButtonElement>(null);
  const hydrated = useHydrated();

  function submit(): void {
    setOpen(false);
    opener.current?.form?.requestSubmit();
  }

  function ask(): void {
    const isComplete = opener.current?.form?.checkValidity();
    if (isComplete) setOpen(true);
    else submit();
  }

  return (
    <>
      <Button ref={opener} variant="primary" pending={useForm().pending} disabled={!hydrated} onClick={ask}>
        Start invoicing
      </Button>
      <Dialog
        width="sm"
        title="Start invoicing?"
        description={description}
        open={open}
        onOpenChange={setOpen}
      >
        {money && <AmountSummary {...money} />}
        <DialogFooter>
          <DialogCancel />
          <Button variant="primary" onClick={submit}>
            Start
          </Button>
        </DialogFooter>
      </Dialog>
    </>
  );
}
