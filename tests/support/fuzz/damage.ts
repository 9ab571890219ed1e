const PIECES = [
  ...['\0', '\r', '\n', '"', ',', ';', '\t', '<', '>', '</', '&', '&#0;', '&#xD800;', '&#99999999999;', '='],
  ...['<![CDATA[', '<!DOCTYPE a [<!ENTITY b "c">]>', '\ufeff', '\u202e', '٣', '-', '.', ':', '/', '(', 'e99'],
  ...[
    '0',
    '99',
    '0000',
    '99999999999999999999',
    '9007199254740991',
    '+99:99',
    'T24:00',
    'constructor',
    'JPY',
  ],
];

/** Long enough that work which grows with its square outlasts the test. */
export const longRun = (piece) => piece.repeat(Math.floor(200_000 / piece.length));

/** The text with a few pieces cut out, repeated, replaced or put in. */
export function damage(dice, original) {
  let text = original;
  for (let edits = 1 + dice.below(3); edits > 0; edits -= 1) {
    const start = dice.below(text.length + 1);
    const end = start + dice.pick([0, 0, 1, 1, 2, 4, 30]);
    const cut = text.slice(start, end);
    const otherDigits = cut.replace(/\d/g, () => dice.pick([...'00123699']));
    const piece = dice.pick([dice.pick(PIECES), dice.pick(PIECES), '', cut.repeat(2), otherDigits]);
    text = text.slice(0, start) + piece + (dice.chance(2) ? '' : text.slice(end));
  }
  return text;
}

/** The text with one whole value replaced, which leaves the structure around it readable. */
export function damageValue(dice, text) {
  const values = [...text.matchAll(/(?<=>)[^<\n]+|(?<==")[^"]+/g)];
  const { 0: value, index } = dice.pick(values);
  const replacement = dice.chance(50) ? dice.pick(PIECES) : damage(dice, value);
  return text.slice(0, index) + replacement + text.slice(index + value.length);
}

export function damageBytes(dice, original) {
  const bytes = Buffer.from(original);
  for (let edits = 1 + dice.below(3); edits > 0; edits -= 1)
    bytes[dice.below(bytes.length)] = dice.below(256);
  return dice.chance(10) ? bytes.subarray(0, dice.below(bytes.length)) : bytes;
}
