export const TEST_CARD_CHOICES = [
  { value: 'succeeds', label: 'Card that succeeds' },
  { value: 'declines', label: 'Card that is declined' },
  { value: 'requires_action', label: 'Card whose renewals need authentication' },
  { value: 'times_out', label: 'Card whose renewals lose their reply' },
];
