'use client';

import { ImageUp } from 'lucide-react';
import { type ChangeEvent, type ReactNode, useRef } from 'react';
import { Button } from '@/components/ui/button';
import { FieldGroup } from '@/components/ui/fields';
import { useField, useForm } from '@/components/ui/form-context';

// Sharp in print at the size that a logo is shown, and within the limit for nearly any picture.
const MAX_WIDTH = 480;
const MAX_HEIGHT = 160;

/** Redrawn, which also applies a photo's rotation and drops its metadata. */
async function toSmallPng(file: File): Promise<string> {
  const image = await createImageBitmap(file);
  const scale = Math.min(1, MAX_WIDTH / image.width, MAX_HEIGHT / image.height);
  const canvas = document.createElement('canvas');
  canvas.width = Math.ceil(image.width * scale);
  canvas.height = Math.ceil(image.height * scale);
  const context = canvas.getContext('2d');
  if (!context) throw new Error('This browser cannot draw.');
  context.imageSmoothingQuality = 'high';
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL('image/png');
}

export function LogoField(): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  const { setError } = useForm();
  const { value, setValue, error } = useField<string>('logo', { label: 'Logo', whenEmpty: null });

  async function choose({ target }: ChangeEvent<HTMLInputElement>): Promise<void> {
    const file = target.files?.[0];
    if (!file) return;
    try {
      setValue(await toSmallPng(file));
    } catch {
      setError('logo', `${file.name} is not a PNG or JPEG image.`);
    }
    // Choosing the same file again must count as a change.
    target.value = '';
  }

  return (
    <FieldGroup
      label="Logo"
      error={error}
      hint="A PNG or JPEG that looks right on white. Large ones are scaled down."
    >
      <input ref={picker} type="file" accept="image/png,image/jpeg" hidden onChange={choose} />
      <div className="flex gap-2">
        <Button onClick={() => picker.current?.click()}>
          <ImageUp />
          {value ? 'Replace logo' : 'Choose logo'}
        </Button>
        {value && (
          <Button variant="ghost" onClick={() => setValue(undefined)}>
            Remove
          </Button>
        )}
      </div>
    </FieldGroup>
  );
}
