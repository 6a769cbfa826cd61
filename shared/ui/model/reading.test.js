// A switch is a flag, and shows what the app has.

import { describe, expect, test } from 'vitest';
import { stateOf } from '../../formats/codecs.ts';
import { printExport } from '../../formats/stored/portable.ts';
import { valuesByName } from '../../formats/values.ts';
import { findFollowers } from '../../places/search.ts';
import { namedGlobals } from '../../sources/globals/index.ts';
import { openSession } from '../../testing/open-session.js';
import { newFlag } from '../tools/add/new-flag.ts';
import { everyFlagOn } from '../tools/bisect/steps.ts';
import { shownRows } from '../tools/bulk.tsx';
import { stageImport } from '../tools/import/any-file.ts';
import { stageResetAll } from '../tools/presets.tsx';
import { printNames } from '../tools/share/by-name.ts';
import { flipped, showValue } from './values.ts';

/** A page whose localStorage has this data. */
async function open(data, key = 'flags') {
  const opened = await openSession({ [key]: JSON.stringify(data) });
  const { session, win } = opened;
  const rows = () => shownRows(session.list);
  return {
    ...opened,
    shown: () => Object.fromEntries(rows().map((row) => [row.name, showValue(row, row.own)])),
    switches: () => rows().flatMap((row) => (stateOf(row) === undefined ? [] : row.name)),
    async stored() {
      await session.apply();
      return JSON.parse(win.localStorage[key]);
    },
  };
}

const byName = (name, value, data) =>
  findFollowers(
    [{ source: 'byName:any', path: [name], value: JSON.stringify(value), at: 0 }],
    'response:/api/me',
    JSON.stringify(data),
  ).map(({ path, value }) => `${path.join('.')}=${value}`);

describe('a list of what is off', () => {
  test.each([
    ['disabledFeatures', ['promo'], []],
    ['hiddenFeatures', ['promo'], []],
    ['DISABLED_FEATURES', 'promo', ''],
    ['featuresDisabled', ['promo'], []],
    ['feature_blocklist', ['promo'], []],
    ['deactivatedFeatures', ['promo'], []],
    ['killSwitches', ['promo'], []],
  ])('%s shows its member as off, and turning that on takes it out', async (key, list, emptied) => {
    const { session, row, shown, stored } = await open({ [key]: list }, 'space');
    expect(shown()).toEqual({ promo: 'false' });
    expect(valuesByName({ [key]: list }).get('promo')).toBe(false);
    expect(everyFlagOn(session)).toMatchObject([{ value: 'false' }]);
    session.edits.stage(row('promo'), flipped(row('promo'), row('promo').own));
    expect(printNames(session.edits.overrides(), session.page)).toBe('promo');
    expect(await stored()).toEqual({ [key]: emptied });
  });

  test.each(['features', 'offlineFeatures', 'hiddenMenuEnabledFeatures'])(
    '%s is none',
    async (key) => {
      expect((await open({ [key]: ['promo'] }, 'space')).shown()).toEqual({ promo: 'true' });
    },
  );

  test.each([
    ['promo=true'],
    ['DISABLED_FEATURES=chat'],
    // As every release has stored it.
    [
      printExport([
        { source: 'localStorage:flags', path: ['DISABLED_FEATURES', 'promo'], value: 'false' },
      ]),
    ],
  ])('the import of %s takes promo out', async (text) => {
    const { session, stored } = await open({ DISABLED_FEATURES: 'promo,chat' });
    stageImport(session, text);
    expect(await stored()).toEqual({ DISABLED_FEATURES: 'chat' });
  });

  test('a map of what is off keeps its name, which a bare name does not reach', async () => {
    const me = { disabledFeatures: { promo: false } };
    expect((await open(me, 'space')).shown()).toEqual({ 'disabledFeatures.promo': 'false' });
    expect(byName('promo', true, me)).toEqual([]);
    expect(byName('disabledFeatures.promo', true, me)).toEqual(['disabledFeatures.promo=true']);
  });

  test('a name in a test leaves it when on, and joins it when off', () => {
    const me = { disabledFeatures: ['promo'] };
    expect(byName('promo', true, me)).toEqual(['disabledFeatures.promo=false']);
    expect(byName('chat', false, me)).toEqual(['disabledFeatures.chat=true']);
    expect(byName('chat', true, me)).toEqual(['disabledFeatures.chat=false']);
  });
});

describe('flagd’s definitions', () => {
  const definition = (more) => ({
    state: 'ENABLED',
    defaultVariant: 'a',
    variants: { a: false, b: true },
    ...more,
  });
  const FILE = {
    $schema: 'https://flagd.dev/schema/v0/flags.json',
    flags: {
      promo: definition(),
      layout: definition({ variants: { a: 'grid', b: 'list' } }),
      beta: definition({ targeting: { if: [true, 'b', 'a'] } }),
      old: definition({ state: 'DISABLED' }),
    },
  };

  test('each is one row', async () => {
    const { shown, switches } = await open(FILE);
    expect(shown()).toEqual({ promo: 'false', layout: 'a', beta: 'rules decide', old: 'disabled' });
    expect(switches()).toEqual(['promo']);
    expect(Object.fromEntries(valuesByName(FILE))).toEqual({ promo: false, layout: 'grid' });
  });

  test('an override picks a variant, which every user then gets', async () => {
    const { session, stored } = await open(FILE);
    stageImport(session, 'promo=on\nlayout=list\nbeta=true\nold=true');
    const chosen = definition({ defaultVariant: 'b' });
    expect((await stored()).flags).toEqual({
      promo: chosen,
      layout: { ...FILE.flags.layout, defaultVariant: 'b' },
      beta: chosen,
      old: chosen,
    });
    expect(byName('promo', true, FILE)).toEqual(['flags.promo.defaultVariant="b"']);
  });

  test('a variant that it lacks is refused', async () => {
    const { session, row } = await open(FILE);
    expect(() => session.edits.stage(row('layout'), '"cards"')).toThrow('no such variant');
    stageImport(session, 'layout=cards');
    expect(session.message).toContain('Enter a or b.');
  });
});

describe('what is no flag', () => {
  test.each([
    [{ promo: false, retries: 0, version: 1, columns: 1, isNew: 1 }, ['promo', 'isNew']],
    [
      { promo: 1, chat: 0, concurrencyLimit: 1, enableRateLimit: 0 },
      ['promo', 'chat', 'enableRateLimit'],
    ],
    [{ DEBUG: 'true', PROMO: '1', MAX_RETRIES: '1' }, ['DEBUG', 'PROMO']],
    [{ debug: true, db: { pool: 1 }, flags: { promo: 1 } }, ['debug', 'flags.promo']],
  ])('the switches of the config %j are %j', async (config, switches) => {
    const { session } = await openSession({}, { config });
    const { rows } = session.page.catalog;
    expect(rows.flatMap((row) => (stateOf(row) === undefined ? [] : row.name))).toEqual(switches);
    const moved = everyFlagOn(session).map(({ path }) => path.join('.'));
    expect(switches).toEqual(expect.arrayContaining(moved));
  });

  test.each([
    { experiments: [{ experiment_id: '0', name: 'Default' }] },
    { runs: [{ info: { experiment_id: '1' } }] },
    {
      schema: {
        type: 'object',
        properties: {
          featureFlags: { type: 'object', default: { promo: false }, additionalProperties: false },
        },
      },
    },
  ])('%j has no rows', async (data) => {
    expect((await open(data, 'store')).shown()).toEqual({});
  });
});

describe('what was left out', () => {
  const RECORDS = [
    { key: 'chat', state: 'on' },
    { key: 'promo', state: 'conditional' },
    { key: 'maps', state: null },
    { key: 'beta' },
  ];

  test('a record whose state is neither on nor off has a row, and can be turned on', async () => {
    const { session, row, shown, stored } = await open(RECORDS);
    expect(shown()).toEqual({ chat: 'on', promo: 'conditional', maps: 'null', beta: 'not set' });
    expect(valuesByName(RECORDS).get('promo')).toBe(null);
    for (const name of ['promo', 'maps', 'beta'])
      session.edits.stage(row(name), row(name).variants[0]);
    expect(await stored()).toEqual(RECORDS.map(({ key }) => ({ key, state: 'on' })));
    stageResetAll(session);
    expect(await stored()).toEqual(RECORDS);
  });

  test('switches are listed beside flags', async () => {
    const status = {
      flags: { chat: { is_active: true } },
      switches: { promo: { is_active: false } },
    };
    expect((await open(status, 'status')).shown()).toEqual({ chat: 'true', promo: 'false' });
  });
});

describe('a flag that is added', () => {
  async function add(data, name, text = 'true') {
    const opened = await open(data);
    const { catalog } = opened.session.page;
    const { row, value } = newFlag(catalog, catalog.collections[0], name, text);
    opened.session.edits.stage(row, value);
    return opened;
  }

  test.each([
    [{ layout: 'grid', promo: false }, 'beta', { beta: true }],
    [{ layout: 'grid', retries: 0, promo: 'OFF' }, 'beta', { beta: 'ON' }],
    [{ layout: 'grid', promo: { enabled: false } }, 'beta', { beta: { enabled: true } }],
    [{ promo: false }, 'multiplayer.enabled', { multiplayer: { enabled: true } }],
    [{ promo: false }, 'cart.wallet', { cart: { wallet: true } }],
    [{ cart: { promo: false } }, 'cart.wallet', { cart: { promo: false, wallet: true } }],
    [{ promo: false }, 'a.b.c', { a: { b: { c: true } } }],
    [{ 'cart.promo': false }, 'cart.wallet', { 'cart.wallet': true }],
  ])('to %j as %s gives %j, until a reset', async (data, name, added) => {
    const { session, stored } = await add(data, name);
    expect(await stored()).toEqual({ ...data, ...added });
    expect(shownRows(session.list)[0].name).toBe(name.replace('.b.c', ''));
    stageResetAll(session);
    expect(await stored()).toEqual(data);
  });

  test.each([
    ['', 'Give the flag a name.'],
    ['cart..wallet', 'Give the flag a name.'],
    ['promo.size', 'that is no flag'],
  ])('is refused under the name "%s"', (name, message) =>
    expect(add({ promo: false }, name)).rejects.toThrow(message),
  );

  test('in a new group of a global has that group made', async () => {
    const { session, win } = await openSession({}, { __ENV: { PROMO: true } }, [namedGlobals]);
    const { catalog } = session.page;
    const collection = catalog.collections.find(({ source }) => source === 'window:__ENV');
    session.edits.stage(newFlag(catalog, collection, 'cart.wallet', 'true').row, 'true');
    await session.apply();
    expect(JSON.parse(JSON.stringify(win.__ENV))).toEqual({ PROMO: true, cart: { wallet: true } });
  });
});
