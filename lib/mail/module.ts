import type { Module } from '@/lib/operation/module';
import { deliverAccountMail } from './account-mail';
import * as operations from './operations';

export const mailModule: Module = {
  operations: Object.values(operations),
  jobs: [deliverAccountMail],
};
