'use client';

import Image from 'next/image';
import type { ReactNode } from 'react';
import { SubmitButton } from '@/components/ui/base-form';
import { brandVariables } from '@/components/ui/brand-style';
import { buttonClass } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Field } from '@/components/ui/field';
import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { useForm } from '@/components/ui/form-context';
import { Input } from '@/components/ui/input';
import { Money } from '@/components/ui/money';
import { Can } from '@/components/ui/operation-provider';
import type { updateSeller } from '@/lib/sellers/operations';
import type { SellerView } from '@/lib/sellers/schemas';
import { LogoField } from './logo-field';

/** What is typed, once it is a whole colour. */
function useColor(seller: SellerView): string {
  const typed = String(useForm().values.brand_color);
  return /^#[0-9a-f]{6}$/i.test(typed) ? typed : seller.brand_color;
}

function ColorField({ seller }: { seller: SellerView }): ReactNode {
  const color = useColor(seller);
  return (
    <Field<string>
      name="brand_color"
      label="Colour"
      hint="Any colour works: text on it turns black or white, and links are shaded until they are readable."
      required
    >
      {(control, value, setValue) => (
        <div className="flex gap-2">
          <Input
            type="color"
            aria-label="Pick a colour"
            className="w-12 shrink-0 cursor-pointer p-1"
            value={color}
            onChange={({ target }) => setValue(target.value)}
          />
          <Input
            {...control}
            className="font-mono"
            value={value ?? ''}
            onChange={({ target }) => setValue(target.value.trim().replace(/^#*/, '#'))}
          />
        </div>
      )}
    </Field>
  );
}

function BrandPreview({ seller }: { seller: SellerView }): ReactNode {
  const { name, logo } = useForm().values;
  return (
    <figure
      data-brand
      style={brandVariables(useColor(seller))}
      className="bg-sidebar flex flex-col gap-4 rounded-lg border p-5"
    >
      <figcaption className="text-muted-foreground text-xs">Preview, with a sample invoice</figcaption>
      <Card className="border-t-primary flex flex-col gap-4 border-t-4 p-5 shadow-xs">
        <div className="flex flex-wrap items-center gap-3">
          {typeof logo === 'string' && (
            <Image
              src={logo}
              alt="Your logo"
              width={160}
              height={40}
              className="h-10 w-auto max-w-40 rounded-sm bg-white object-contain"
            />
          )}
          <p className="text-base font-semibold wrap-anywhere">{String(name ?? '')}</p>
        </div>
        <div>
          <p className="text-muted-foreground">Invoice {seller.invoice_prefix}000042</p>
          <Money amount={24_900} currency="USD" className="text-2xl font-semibold" />
        </div>
        <span className={buttonClass({ variant: 'primary', size: 'lg' })}>Pay invoice</span>
        <span className="link self-center">Download PDF</span>
      </Card>
    </figure>
  );
}

export function BrandEditor({ seller, logo }: { seller: SellerView; logo: string | null }): ReactNode {
  return (
    <Form<typeof updateSeller>
      operation="sellers.update"
      input={{ id: seller.id }}
      defaults={{ ...seller, logo }}
      success="Brand saved"
      className="grid items-start gap-8 lg:grid-cols-2"
      footer={null}
    >
      <div className="flex flex-col gap-4">
        <TextField name="name" label="Name" required />
        <LogoField />
        <ColorField seller={seller} />
        <Can permission="settings:write">
          <SubmitButton className="self-start" />
        </Can>
      </div>
      <BrandPreview seller={seller} />
    </Form>
  );
}
