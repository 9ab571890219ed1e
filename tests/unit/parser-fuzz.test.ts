// Every parser of ours, given damaged input: it answers with a sound result or a refusal meant for people.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it, onTestFinished } from 'vitest';
import { isAppError } from '@/lib/core/errors';
import { dateField, textField } from '@/lib/core/fields';
import { parseMoney } from '@/lib/core/parse-money';
import { readDate, toInstant } from '@/lib/imports/table/dates';
import { hasTimedSignature, hmac } from '@/lib/providers/signatures';
import { readStatement } from '@/lib/reconciliation/formats/read';
import { openBackup } from '@/lib/server/backup/read';
import { damage, damageBytes, damageValue, longRun } from '../support/fuzz/damage';
import { Dice, FUZZ_SEEDS } from '../support/fuzz/dice';
import { csv, savedInEveryWay, workbookOf, xlsx } from '../support/saved-tables';

const TABLE = [
  ['date', 'amount', 'currency', 'name', 'reference'],
  ['2025-03-04', '1234.50', 'USD', 'Müller & Söhne', 'Order 17'],
  ['2025-03-25', '-7.50', 'USD', 'Acme', '0042'],
];
const [ofx, camt] = ['ofx', 'camt053'].map((kind) =>
  readFileSync(`tests/support/statements/march.${kind}`, 'utf8'),
);

/** Whether each line could be stored as it is. */
async function checkStatement(file) {
  const { lines, notes } = await readStatement(Buffer.from(file), {});
  for (const { amount, bookedOn, counterparty, reference, bankId, bankAccount } of lines) {
    if (!Number.isSafeInteger(amount)) throw new Error('An amount is not a safe whole number.');
    dateField.parse(bookedOn);
    for (const text of [counterparty, reference, bankId, bankAccount, ...notes])
      textField(5000).nullable().parse(text);
  }
}

/** Each distinct crash, with an input that causes it. */
async function crashes(rounds, make, parse) {
  const found = new Map();
  for (let round = 0; round < rounds; round += 1) {
    const input = make(round);
    try {
      await parse(input);
    } catch (error) {
      if (!isAppError(error))
        found.set(error.stack.replace(/\s+/g, ' ').slice(0, 400), String(input).slice(0, 150));
    }
  }
  return [...found];
}

describe.each(FUZZ_SEEDS)('seed %s', (seed) => {
  it('reads money exactly, or not at all', async () => {
    const dice = new Dice(seed);
    const make = () =>
      damage(dice, dice.pick(['49', '$1,234.50', '1.234,50 EUR', '-0.5', '1,23,456', '٤٩٫٥']));
    const parse = (text) => {
      const { minor, problem } = parseMoney(text, dice.pick(['USD', 'EUR', 'JPY', 'KWD']), { signed: true });
      if (!problem) expect(Number.isSafeInteger(Number(minor))).toBe(true);
    };
    expect(await crashes(1500, make, parse)).toEqual([]);
  });

  it('makes a real instant of every date that it accepts', async () => {
    const dice = new Dice(seed);
    const dates = [
      '2025-03-04T10:30:00.5+02:00',
      '03/04/25 1:05 pm',
      'Tue, 4 March 2025',
      '20250304',
      '4.3.2025',
    ];
    const parse = (text) => {
      const written = readDate(text);
      for (const day of Object.values(written?.days ?? {}).filter(Boolean))
        toInstant(day, written, dice.pick(['UTC', 'Europe/Paris'])).toISOString();
    };
    expect(await crashes(3000, () => damage(dice, dice.pick(dates)), parse)).toEqual([]);
  });

  it('reads or refuses a damaged table', async () => {
    const dice = new Dice(seed);
    const files = Object.values(savedInEveryWay(TABLE));
    const make = () =>
      dice.chance(50) ? damageBytes(dice, dice.pick(files)) : damage(dice, csv(TABLE).toString());
    expect(await crashes(150, make, checkStatement)).toEqual([]);
  });

  it('reads or refuses a sound archive of damaged workbook parts', async () => {
    const dice = new Dice(seed);
    const parts = unzipSync(xlsx({ Data: TABLE }));
    const make = () => {
      const name = dice.pick(Object.keys(parts));
      const xml = dice.pick([damage, damageValue, damageValue])(dice, strFromU8(parts[name]));
      return zipSync({ ...parts, [name]: strToU8(xml) }, { level: 0 });
    };
    expect(await crashes(150, make, checkStatement)).toEqual([]);
  });

  it.each(Object.entries({ OFX: ofx, 'CAMT.053': camt }))(
    'reads or refuses damaged %s',
    async (_name, text) => {
      const dice = new Dice(seed);
      const make = () => dice.pick([damage, damageValue, damageValue, damageBytes])(dice, text);
      expect(await crashes(400, make, checkStatement)).toEqual([]);
    },
  );

  it('never opens a backup whose rows have changed', async () => {
    const dice = new Dice(seed);
    const folder = mkdtempSync(path.join(tmpdir(), 'backup-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const file = path.join(folder, 'backup.gz');
    const manifest = {
      format: 'billwright-backup-1',
      createdAt: '2025-04-01T00:00:00Z',
      schemaVersion: 1,
      secretCheck: '',
      tables: [{ name: 'customers', columns: ['id', 'name'] }],
      sequences: [],
    };
    const sound = gzipSync(`${JSON.stringify(manifest)}\n1\tAcme\n\\.\n\\.\n`);
    async function readBack(bytes) {
      writeFileSync(file, bytes);
      const backup = await openBackup(file);
      let rows = '';
      for await (const chunk of backup.nextSection()) rows += chunk;
      await backup.nextSection().next();
      return rows;
    }
    expect(await readBack(sound)).toBe('1\tAcme\n');
    for (let round = 0; round < 100; round += 1) {
      const outcome = await readBack(damageBytes(dice, sound)).catch(({ message }) => message);
      expect(outcome).toMatch(/^1\tAcme\n$|is damaged/);
    }
  });

  it('accepts a signature header only while its time and digest are whole', async () => {
    const dice = new Dice(seed);
    const signed = { body: Buffer.from('{}'), secret: 'secret', now: new Date(1_800_000_000_000) };
    const pairs = ['t=1800000000', `v1=${hmac('secret', '1800000000.{}').toString('hex')}`];
    expect(hasTimedSignature({ ...signed, header: pairs.join() })).toBe(true);
    const parse = (header) => {
      if (hasTimedSignature({ ...signed, header })) for (const pair of pairs) expect(header).toContain(pair);
    };
    expect(await crashes(2000, () => damage(dice, pairs.join()), parse)).toEqual([]);
  });
});

it.each(['2025-03-04 10:30+99:99', '0000-03-04', '9999-03-04'])('%s is no date', (text) => {
  expect(readDate(text)).toBeUndefined();
});

describe('a very long value does not hold the process up', () => {
  const runs = [' ', '1', '0', 'a', '1,', '.', '-', '<a', '[', '\u200b'].map(
    (piece) => `1${longRun(piece)}!1`,
  );
  const inCell = (column) => (run) => csv([...TABLE, TABLE[1].with(column, run)]);
  const inTag = (text, tag) => (run) => text.replace(new RegExp(`(<${tag}\\b[^>]*>)[^<\n]*`), `$1${run}`);

  it.each(
    Object.entries({
      ...Object.fromEntries(TABLE[0].map((name, column) => [`a table's ${name}`, inCell(column)])),
      'a heading': (run) => csv([[...TABLE[0], run], TABLE[1]]),
      'a cell reference': (run) => workbookOf({ Data: `<row><c r="A${run}"><v>1</v></c></row>` }),
      'a cell value': (run) => workbookOf({ Data: `<row><c r="A1"><v>${run}</v></c></row>` }),
      'an OFX amount': inTag(ofx, 'TRNAMT'),
      'an OFX name': inTag(ofx, 'NAME'),
      'a CAMT amount': inTag(camt, 'Amt'),
    }),
  )('as %s', async (_name, build) => {
    expect(await crashes(runs.length, (round) => build(runs[round]), checkStatement)).toEqual([]);
  });

  it('as money', () => {
    for (const run of runs) expect(parseMoney(run, 'USD').problem).toBeDefined();
  });

  it('as the whole of an OFX file', async () => {
    const file = ofx.replace('<NAME>', `<NAME>${'a'.repeat(9_000_000)}`);
    await expect(checkStatement(file)).rejects.toThrow('has a value of over 10000 characters');
  });
});
