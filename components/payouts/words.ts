export const FEE_BEARERS = [
  { value: 'platform', label: 'Is yours alone' },
  { value: 'shared', label: 'Is shared in proportion' },
];

export const SKIP_REASONS = {
  no_bank_account: 'No bank account',
  balance_too_low: 'Balance too low',
  batch_full: 'Left for the next batch',
};
