'use client';

import { type ReactNode, useState } from 'react';
import { SubmitButton } from '@/components/ui/base-form';
import { ButtonLink } from '@/components/ui/button';
import { Form } from '@/components/ui/form';
import { useForm } from '@/components/ui/form-context';
import type { FeatureView } from '@/lib/catalog/feature-schemas';
import type { createPlan, updatePlan } from '@/lib/catalog/plan-operations';
import type { PlanView } from '@/lib/catalog/plan-schemas';
import type { InputOf } from '@/lib/operation/operation';
import { withKey } from '../key-field';
import { PlanPreview } from '../plan-preview';
import { ItemList } from './item-list';
import { BasicFields, TermFields } from './plan-fields';
import { toFormValues, toPlanInput, toPreview } from './plan-values';

interface EditorProps<Plan> {
  plan: Plan;
  features: FeatureView[];
}

function EditorBody({ isNew, features: known }: { isNew: boolean; features: FeatureView[] }): ReactNode {
  const [features, setFeatures] = useState(known);
  const { input, values } = useForm();
  const currency = String(values.currency || 'USD');
  return (
    <div className="grid items-start gap-x-10 gap-y-8 lg:grid-cols-[minmax(0,1fr)_20rem]">
      <div className="flex min-w-0 flex-col gap-8">
        <BasicFields isNew={isNew} currency={currency} />
        <ItemList
          features={features}
          currency={currency}
          onFeatureCreated={(feature) => setFeatures([...features, feature])}
        />
        <TermFields isNew={isNew} currency={currency} />
      </div>
      <section aria-label="Preview" className="flex min-w-0 flex-col gap-3 lg:sticky lg:top-26">
        <p className="text-muted-foreground text-[13px] font-medium">What customers see</p>
        <PlanPreview plan={toPreview(input)} features={features} />
      </section>
    </div>
  );
}

function Buttons({ label, cancelHref }: { label: string; cancelHref: string }): ReactNode {
  return (
    <div className="bg-background sticky bottom-0 flex gap-2 border-t py-3">
      <SubmitButton>{label}</SubmitButton>
      <ButtonLink href={cancelHref} variant="ghost">
        Cancel
      </ButtonLink>
    </div>
  );
}

export function NewPlanEditor({ plan, features }: EditorProps<Partial<PlanView>>): ReactNode {
  return (
    <Form<typeof createPlan>
      operation="plans.create"
      defaults={toFormValues({ kind: 'base', public: true, ...plan })}
      prepare={(input) => withKey(toPlanInput(input)) as InputOf<typeof createPlan>}
      success="Plan created"
      redirectTo="/plans/{id}"
      footer={<Buttons label="Create plan" cancelHref="/plans" />}
    >
      <EditorBody isNew features={features} />
    </Form>
  );
}

export function PlanEditor({ plan, features }: EditorProps<PlanView>): ReactNode {
  return (
    <Form<typeof updatePlan>
      operation="plans.update"
      defaults={toFormValues(plan)}
      prepare={(input) => ({ ...toPlanInput(input), plan: plan.key }) as InputOf<typeof updatePlan>}
      success="Plan saved"
      redirectTo="/plans/{id}"
      footer={<Buttons label="Save plan" cancelHref={`/plans/${plan.id}`} />}
    >
      <EditorBody isNew={false} features={features} />
    </Form>
  );
}
