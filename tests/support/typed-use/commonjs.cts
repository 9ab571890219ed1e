/* eslint-disable @typescript-eslint/no-unused-expressions -- a `satisfies` is the assertion */
import { createBillwright, type Customer } from '@billwright/sdk';

createBillwright().customers.get({ customer: 'acme' }) satisfies Promise<Customer>;
