// A link, a file and a preset find their flags by the same rules.
import { describe, expect, test } from 'vitest';
import { parseLinkText } from '../../formats/stored/link.ts';
import { openSession } from '../../testing/open-session.js';
import { stageImport } from '../tools/import/any-file.ts';
import { REPORTS } from '../tools/share/reports.ts';
import { stageAwaited, stageOverrides } from './incoming.ts';

const open = (flags, more) => openSession({ flags: JSON.stringify(flags), ...more });

describe.each([
  ['a link', (session, name) => stageOverrides(session, parseLinkText(name), 'the link')],
  ['a file', (session, name) => stageImport(session, JSON.stringify({ [name]: true }))],
  ['.env lines', (session, name) => stageImport(session, `${name}=true`)],
])('%s', (_way, receive) => {
  test.each([
    [{ a: 1, flags: { promo: false } }, 'promo', { 'flags.promo': 'true' }],
    [{ 'new-checkout': false }, 'NEW_CHECKOUT', { 'new-checkout': 'true' }],
    [{ newCheckout: false, new_checkout: false }, 'newCheckout', { newCheckout: 'true' }],
    [{ a: { promo: false }, b: { promo: false } }, 'promo', {}],
    [['chat'], 'promo', { promo: 'true' }],
    [{ features: ['chat'], experiments: ['maps'] }, 'promo', {}],
  ])('for %j, takes %s to mean %j', async (flags, name, expected) => {
    const { session, staged } = await open(flags);
    receive(session, name);
    expect(staged()).toEqual(expected);
  });

  test('waits for a flag that the page lacks so far', async () => {
    const { session, staged, win } = await open({ chat: true });
    receive(session, 'promo');
    win.localStorage.flags = '{"chat":true,"promo":false}';
    await session.page.refresh();
    stageAwaited(session);
    expect([staged(), session.edits.awaited]).toEqual([{ promo: 'true' }, []]);
  });
});

test.each([
  [{ flagValues: { promo: true } }],
  [{ feature_management: { feature_flags: [{ id: 'promo', enabled: true }] } }],
])('an import finds its flag inside %j', async (file) => {
  const { session, staged } = await open({ promo: false });
  stageImport(session, JSON.stringify(file));
  expect(staged()).toEqual({ promo: 'true' });
});

test('of what an import cannot place, all but secrets waits', async () => {
  const { session } = await open({ promo: false });
  stageImport(session, 'beta=on\nlayout=list\nDB_PASSWORD=hunter2');
  expect(session.edits.awaited.map(({ path }) => path)).toEqual([['beta'], ['layout']]);
});

test('the receiver is told of their other overrides', async () => {
  const { session, row } = await open({ promo: false, chat: false });
  session.edits.stage(row('chat'), 'true');
  await session.apply();
  stageOverrides(session, parseLinkText('promo'), 'the link');
  expect(session.message).toContain('You also have 1 other override.');
});

describe('reports', () => {
  const print = (label, session) =>
    REPORTS.find((one) => one.label === label).print(session.edits.overrides(), session);

  test.each([
    [{}, true],
    [{ tenant: '{"features":{"promo":false,"a":1,"b":2}}' }, false],
    [{ tenant: '{"features":{"promo":true,"a":1,"b":2}}' }, false],
    [{ enabledFeatures: '["maps"]' }, false],
  ])('beside %j, Playwright’s call goes by name: %s', async (more, isByName) => {
    const { session } = await open({ promo: false }, more);
    const row = session.page.catalog.find({ source: 'localStorage:flags', path: ['promo'] });
    session.edits.stage(row, 'true');
    expect(print('Copy as Playwright', session).includes('"promo": true')).toBe(isByName);
  });

  test('Markdown marks what is staged or not in effect', async () => {
    const { session, row, win } = await open({ promo: false, chat: false });
    session.edits.stage(row('chat'), 'true');
    await session.apply();
    win.localStorage.flags = '{"promo":false,"chat":false}';
    await session.page.refresh();
    session.edits.stage(row('promo'), 'true');
    expect(print('Copy as Markdown', session)).toMatch(/chat .*not in effect .\n. promo .*staged/);
  });
});
