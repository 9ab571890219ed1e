'use client';

import type { ReactNode } from 'react';
import { SwitchField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';

export function PackTakeBackForm({ isOn }: { isOn: boolean }): ReactNode {
  return (
    <Form operation="settings.update_usage" defaults={{ take_back_pack_units: isOn }} success="Saved">
      <SwitchField
        name="take_back_pack_units"
        label="Take back the units of a pack that is paid back"
        hint="Leave it off if your own program takes them back."
      />
    </Form>
  );
}
