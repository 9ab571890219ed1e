import { createBillwright, type Customer } from '@billwright/sdk';

createBillwright().customers.get({ customer: 'acme' }) satisfies Promise<Customer>;
