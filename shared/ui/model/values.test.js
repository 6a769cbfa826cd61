import { expect, test } from 'vitest';
import { checkFits } from './values.ts';

const row = (source, path, own, more) => ({ source, path, own, name: 'flag', ...more });

test.each([
  ['a server flag to another type', row('server:flags', ['a'], 'false'), '"x"', 'keep its type'],
  ['a whole entry to anything but text', row('localStorage:a', [], '"1"'), '1', 'keep its type'],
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
