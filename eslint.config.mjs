import nextRules from 'eslint-config-next/core-web-vitals';
import typescriptRules from 'eslint-config-next/typescript';
import { defineConfig, globalIgnores } from 'eslint/config';
import { importDirection, NOUN_FILES } from './eslint/import-direction.mjs';

const CLOCK_ADVICE = 'Take the time from ctx.now, or from wallClock() for things in the real world.';

// React's rules compile each file that they see, so they see only the files that hold components.
const reactRules = nextRules
  .filter(({ rules }) => rules)
  .map((rules) => ({ ...rules, files: ['{app,components}/**/*.{ts,tsx}'] }));

export default defineConfig([
  globalIgnores(['**/.next', '**/dist', '.data', 'next-env.d.ts', 'playwright-report', 'test-results']),
  reactRules,
  typescriptRules,
  {
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-warning-comments': ['error', { terms: ['todo', 'fixme'] }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    // Logos are the operator's own uploads, and Next's image optimiser is off.
    files: ['{app,components}/**/*.tsx'],
    rules: { '@next/next/no-img-element': 'off' },
  },
  {
    files: ['{app,components}/**/*.tsx'],
    ignores: ['components/ui/link.tsx'],
    rules: {
      'no-restricted-imports': ['error', { name: 'next/link', message: 'Use @/components/ui/link.' }],
    },
  },
  {
    files: ['{app,components,db,emails,i18n,lib}/**/*.{ts,tsx}'],
    plugins: { billwright: { rules: { 'import-direction': importDirection } } },
    rules: { 'billwright/import-direction': 'error' },
  },
  {
    files: ['**/*.{ts,tsx}'],
    // Drizzle's table types depend on what it infers from the column builders.
    ignores: ['tests/**', 'db/columns.ts'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  {
    files: ['lib/billing/**', ...NOUN_FILES],
    rules: {
      'no-restricted-syntax': [
        'error',
        { selector: 'NewExpression[callee.name="Date"][arguments.length=0]', message: CLOCK_ADVICE },
        { selector: 'MemberExpression[object.name="Date"][property.name="now"]', message: CLOCK_ADVICE },
      ],
    },
  },
]);
