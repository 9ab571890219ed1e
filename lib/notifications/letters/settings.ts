import { z } from 'zod';
import { defineSettings, settingsOperations } from '@/lib/operation/settings';
import { LETTER_KEYS, type LetterKind } from './kinds';

function forEachKind<Value>(value: Value): Record<LetterKind, Value> {
  return Object.fromEntries(LETTER_KEYS.map((kind) => [kind, value])) as Record<LetterKind, Value>;
}

export const emailSettings = defineSettings({
  name: 'email',
  schema: z.strictObject(forEachKind(z.boolean().describe('Whether it is sent.'))),
  defaults: forEachKind(true),
});

export const emailSettingsOperations = settingsOperations(emailSettings);
