'use client';

import { type ReactNode, useEffect, useState } from 'react';
import { Button } from '@/components/ui/button';
import { Dialog, DialogFooter } from '@/components/ui/dialog';

/**
 * All tabs share the chosen environment, but a layout outlives navigation. Left alone after another tab has
 * switched, this one would load the new environment's pages under the old one's bar.
 */
export function EnvironmentGuard({ environmentId }: { environmentId: string }): ReactNode {
  const [outdated, setOutdated] = useState(false);

  useEffect(() => {
    const channel = new BroadcastChannel('billwright-environment');
    channel.onmessage = ({ data }) => setOutdated(data !== environmentId);
    channel.postMessage(environmentId);
    return () => channel.close();
  }, [environmentId]);

  const follow = (): void => window.location.reload();
  return (
    <Dialog
      width="sm"
      open={outdated}
      onOpenChange={follow}
      keepOnOutsideClick
      title="You switched environment in another tab"
      description="This tab still shows the one before. Reload it to follow, or switch back in the other tab to carry on here."
    >
      <DialogFooter>
        <Button variant="primary" onClick={follow}>
          Reload
        </Button>
      </DialogFooter>
    </Dialog>
  );
}
