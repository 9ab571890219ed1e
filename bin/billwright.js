#!/usr/bin/env node
import { fileURLToPath } from 'node:url';

process.env.NODE_ENV = 'production';
process.env.BILLWRIGHT_ROOT = fileURLToPath(new URL('..', import.meta.url));

await import('../dist/main.js');
