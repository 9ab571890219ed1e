import path from 'node:path';

/** Low to high. A noun may import only those before it. */
const NOUNS = [
  'sellers',
  'mail',
  'auth',
  'customers',
  'catalog',
  'tax',
  'ledger',
  'invoices',
  'payouts',
  'payments',
  'usage',
  'subscriptions',
  'collection',
  'checkout',
  'recurring',
  'documents',
  'portal',
  'webhooks',
  'reports',
  'sharing',
  'imports',
  'reconciliation',
  'retention',
  'notifications',
  'search',
  'demo',
];

/** Low to high. Folders on one line may import each other. */
const LAYERS = [
  ['lib/core'],
  ['lib/billing'],
  ['db'],
  ['lib/operation'],
  ['lib/providers'],
  ['emails'],
  ...NOUNS.map((noun) => [`lib/${noun}`]),
  ['lib/api', 'lib/worker'],
  ['lib/server', 'i18n'],
  ['lib/cli', 'components'],
  ['app'],
];

const RANKS = new Map(LAYERS.flatMap((folders, rank) => folders.map((folder) => [folder, rank])));
const ROOT = path.resolve(import.meta.dirname, '..');

function folderOf(file) {
  const [first, second] = path.relative(ROOT, file).split(path.sep);
  return first === 'lib' ? `lib/${second}` : first;
}

function resolveImport(specifier, importer) {
  if (specifier.startsWith('@/')) return path.join(ROOT, specifier.slice(2));
  return specifier.startsWith('.') ? path.resolve(path.dirname(importer), specifier) : null;
}

/** @type {import('eslint').Rule.RuleModule} */
export const importDirection = {
  meta: {
    type: 'problem',
    messages: {
      unknown: '{{from}} has no place in the import order. Add it to eslint/import-direction.mjs.',
      upward: '{{from}} must not import {{to}}, which is above it. See docs/architecture.md.',
    },
  },
  create(context) {
    const from = folderOf(context.filename);

    function checkImport({ source }) {
      const target = typeof source?.value === 'string' && resolveImport(source.value, context.filename);
      if (!target) return;
      const to = folderOf(target);
      if (RANKS.get(to) > RANKS.get(from))
        context.report({ node: source, messageId: 'upward', data: { from, to } });
    }

    return {
      Program(node) {
        if (!RANKS.has(from)) context.report({ node, messageId: 'unknown', data: { from } });
      },
      ImportDeclaration: checkImport,
      ImportExpression: checkImport,
      ExportAllDeclaration: checkImport,
      ExportNamedDeclaration: checkImport,
    };
  },
};

export const NOUN_FILES = NOUNS.map((noun) => `lib/${noun}/**`);
