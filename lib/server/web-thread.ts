// Next, on a private loopback port. See `web.ts` for why it has a thread of its own.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { parentPort } from 'node:worker_threads';
import next from 'next';
import { packagePath } from '@/lib/core/package-path';

// The listener in front holds the time limits, and keeps its connections to this one open.
const server = createServer({ keepAliveTimeout: 0, requestTimeout: 0 });
await once(server.listen(0, '127.0.0.1'), 'listening');
const { port } = server.address() as AddressInfo;

// As Next's own standalone server does. Its plugins would look for source files in the working folder.
const { config } = JSON.parse(readFileSync(packagePath('.next/required-server-files.json'), 'utf8'));
process.env.__NEXT_PRIVATE_STANDALONE_CONFIG = JSON.stringify(config);

const app = next({ dir: packagePath(), hostname: '127.0.0.1', port });
// Next reports how long its configuration took, where the operator should see only the address.
const { log } = console;
console.log = () => {};
await app.prepare();
console.log = log;

server.on('request', app.getRequestHandler());
parentPort?.postMessage(port);
