import { z } from 'zod';
import { defineSettings, settingsOperations } from '@/lib/operation/settings';
import { EMAIL_KEYS, type EmailKind } from './kinds';

function forEachKind<Value>(value: Value): Record<EmailKind, Value> {
  return Object.fromEntries(EMAIL_KEYS.map((kind) => [kind, value])) as Record<EmailKind, Value>;
}

export const emailSettings = defineSettings({
  name: 'email',
  schema: z.strictObject(forEachKind(z.boolean().describe('Whether it is sent.'))),
  defaults: forEachKind(true),
});

export const emailSettingsOperations = settingsOperations(emailSettings);
