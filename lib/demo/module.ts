import type { Module } from '@/lib/operation/module';
import { type AdvanceClock, defineFillJob } from './fill';
import * as operations from './operations';

export function demoModule(advanceClock: AdvanceClock): Module {
  return { operations: Object.values(operations), jobs: [defineFillJob(advanceClock)] };
}
