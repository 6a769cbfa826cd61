import { expect, test } from 'vitest';
import { openSession } from '../../testing/open-session.js';
import { checkFits } from './values.ts';

const row = (source, path, own, more) => ({ source, path, own, name: 'flag', ...more });

test.each([
  [
    'a server flag to another type',
    row('server:flags', ['a'], 'false', { fixedType: 'boolean' }),
    '"x"',
    'keep its type',
  ],
  [
    'a whole entry to anything but text',
    row('localStorage:a', [], '"1"', { fixedType: 'string' }),
    '1',
    'keep its type',
  ],
  ['an array to a scalar', row('window:env', ['a'], '[1]'), '1', 'keep its type'],
  [
    'a pair to text with a separator',
    row('localStorage:a', ['a'], '"1"', { item: 'pair' }),
    '"1,b=2"',
    'Leave out',
  ],
  [
    'a member with a separator in its name',
    row('localStorage:a', ['a,b'], 'false', { item: 'member' }),
    'true',
    'cannot hold',
  ],
  [
    'a new flag named for a prototype',
    row('window:env', ['__proto__'], null, { unlisted: true }),
    'true',
    'reserved',
  ],
])('refuses to set %s', (_case, flag, value, message) => {
  expect(() => checkFits(flag, value)).toThrow(message);
});

test('a preset may set a server flag that this page does not show', () => {
  expect(() =>
    checkFits(row('server:flags', ['a'], null, { unlisted: true }), 'true'),
  ).not.toThrow();
});

test('the sources fix the types of server flags and of whole entries', async () => {
  const { win, session, row } = await openSession({ feature_chat: '1' });
  win.addEventListener('flaglet:publish', ({ detail }) =>
    detail.push({ source: 'server:flags', seen: { beta: false } }),
  );
  await session.page.refresh();
  for (const [name, value] of [
    ['feature_chat', '1'],
    ['beta', '"x"'],
    ['beta', null],
  ]) {
    expect(() => session.edits.stage(row(name), value)).toThrow('keep its type');
  }
});
