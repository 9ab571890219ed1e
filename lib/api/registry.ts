import { type Permission, secretKeyPermissions } from '@/lib/core/permissions';
import { demoModule } from '@/lib/demo/module';
import type { EventType } from '@/lib/operation/events';
import type { Module } from '@/lib/operation/module';
import type { Operation } from '@/lib/operation/operation';
import { advanceClock } from '@/lib/worker/advance-clock';
import { workerModule } from '@/lib/worker/module';
import { nounModules } from './modules';
import { requestLogModule } from './request-log-operations';

export const modules: Module[] = [...nounModules, demoModule(advanceClock), workerModule, requestLogModule];

export const operations: Operation[] = modules.flatMap((module) => module.operations ?? []);

export const eventTypes: EventType[] = modules.flatMap((module) => module.events ?? []);

export const eventTypeNames: string[] = eventTypes.map(({ type }) => type).sort();

const keyPermissions = new Set<Permission>(secretKeyPermissions('live'));

/** The REST API: all that some key could call. The rest serves people who sign in or follow a link. */
export const restOperations: Operation[] = operations.filter(({ permission }) =>
  keyPermissions.has(permission),
);

const operationsByName = new Map(operations.map((operation) => [operation.name, operation]));

export function findOperation(name: string): Operation | undefined {
  return operationsByName.get(name);
}
