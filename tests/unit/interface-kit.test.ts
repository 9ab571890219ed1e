import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { brandVariables } from '@/components/ui/brand-style';
import { collectInput, fieldForParam, withLabel } from '@/components/ui/form-values';
import { humanize, humanizePath } from '@/components/ui/humanize';
import { contrast, parseHex } from '@/lib/core/color';

describe('what a form sends', () => {
  it('is the fixed input and the fields on show, with empty ones left out or cleared', () => {
    const values = { id: 'cus_1', name: 'Acme', phone: '', note: '', count: 0, active: false };
    const fields = {
      name: { label: 'Name' },
      phone: { label: 'Phone', whenEmpty: null },
      note: { label: 'Note' },
      count: { label: 'Count' },
      active: { label: 'Active', whenEmpty: false },
    };
    expect(collectInput({ customer: 'acme' }, values, fields)).toStrictEqual({
      customer: 'acme',
      name: 'Acme',
      phone: null,
      count: 0,
      active: false,
    });
  });

  it('rebuilds lists and objects from their fields alone', () => {
    const values = {
      lines: [
        { position: 0, text: 'First' },
        { position: 1, text: 'Second' },
      ],
      address: { city: '' },
    };
    const fields = {
      'lines.1.text': { label: 'Text' },
      'lines.0.text': { label: 'Text' },
      lines: { label: 'Lines', container: 'list' },
      'address.city': { label: 'City' },
      address: { label: 'Address', container: 'object' },
    };
    expect(collectInput({}, values, fields)).toStrictEqual({
      lines: [{ text: 'First' }, { text: 'Second' }],
      address: {},
    });
  });
});

describe("a form's errors", () => {
  const fields = { events: { label: 'Events' }, 'discount.percent': { label: 'Discount' } };

  it.each([
    ['events', 'events'],
    ['events.2', 'events'],
    ['discount', 'discount.percent'],
    ['event', undefined],
    [null, undefined],
  ])('about %s go to the field %s', (param, field) => {
    expect(fieldForParam(param, fields)).toBe(field);
  });

  it("name the field by its label, and leave people's own text alone", () => {
    expect(withLabel('external_id must not be empty.', 'external_id', 'External ID')).toBe(
      'External ID must not be empty.',
    );
    expect(withLabel('email@example.com is already a contact.', 'email', 'E-mail')).toBe(
      'email@example.com is already a contact.',
    );
  });

  it('name a field in a list by its row, counted from one', () => {
    expect(humanizePath('negotiated.items.0.price.tiers.1.up_to')).toBe('Tier 2: up to');
    expect(humanizePath('address.city')).toBe('Address city');
  });
});

describe('a brand colour', () => {
  const channels = (css) => (css.startsWith('#') ? parseHex(css) : css.match(/\d+/g).map(Number));

  it('always gives readable buttons, and readable links in both themes', () => {
    const property = fc.property(fc.nat(0xffffff), (number) => {
      const variables = brandVariables(`#${number.toString(16).padStart(6, '0')}`);
      const pairs = [
        [variables['--primary-foreground'], variables['--primary']],
        [variables['--link-on-light'], '#ffffff'],
        [variables['--link-on-dark'], '#17171b'],
      ];
      for (const [text, surface] of pairs)
        expect(contrast(channels(text), channels(surface))).toBeGreaterThanOrEqual(4.5);
    });
    fc.assert(property, { seed: 7, numRuns: 300 });
  });

  it('is ignored unless it is a plain hex colour', () => {
    expect(brandVariables('red; display: none')).toEqual({});
  });
});

it.each([
  ['past_due', 'Past due'],
  ['canceled', 'Cancelled'],
  ['subscription.canceled', 'Subscription cancelled'],
])('shows %s as "%s"', (value, words) => {
  expect(humanize(value)).toBe(words);
});
