import type { CatalogDifference } from '@/sdk/src/generated/objects';

type Change = CatalogDifference['changes'][number];

const ACTIONS: Record<Change['action'], [mark: string, words: string]> = {
  create: ['+', 'new'],
  restore: ['+', 'restored'],
  update: ['~', 'updated'],
  new_version: ['~', 'new version; subscribers keep theirs'],
  archive: ['-', 'archived'],
};

const byFeature = (items: unknown): Map<string, unknown> =>
  new Map((items as { feature: string }[]).map(({ feature, ...item }) => [feature, item]));

/** A plan's items are compared one by one, since the whole list would hide what changed. */
function splitItems(changed: Change['fields'][number]): Change['fields'] {
  if (changed.field !== 'items') return [changed];
  const [before, after] = [byFeature(changed.from), byFeature(changed.to)];
  return [...new Set([...before.keys(), ...after.keys()])]
    .map((feature) => ({ field: `items.${feature}`, from: before.get(feature), to: after.get(feature) }))
    .filter(({ from, to }) => JSON.stringify(from) !== JSON.stringify(to));
}

function printChange({ object, key, action, fields }: Change): string[] {
  const [mark, words] = ACTIONS[action];
  const show = (value: unknown): string => (value == null ? 'none' : JSON.stringify(value));
  const details = fields
    .flatMap(splitItems)
    .map(({ field, from, to }) => `    ${field}: ${show(from)} → ${show(to)}`);
  return [`${mark} ${object} ${key} (${words})`, ...details];
}

export function printDifference({ changes, unlisted }: CatalogDifference, outcome: string): string {
  const count = changes.length === 1 ? '1 change' : `${changes.length || 'No'} changes`;
  return [
    ...changes.flatMap(printChange),
    ...unlisted.map(
      ({ object, key }) => `! ${object} ${key} is not in the file, and stays. --archive-missing archives it.`,
    ),
    `${count} ${outcome}.`,
  ].join('\n');
}
