import { type Account, ACCOUNTS } from '@/lib/ledger/accounts';

export const accountName = (key: string): string => ACCOUNTS[key as Account]?.name ?? key;
