import { expect, test } from 'vitest';
import { flagAskedIn, withFlagName } from './address.ts';

const askedIn = (address, parameters) =>
  withFlagName(
    `response:${address}`,
    typeof parameters === 'string' ? parameters : JSON.stringify(parameters),
  ).map(flagAskedIn);

test.each([
  ['/api/flag', '?user=ann&name=promo&t=17'],
  ['/api/flag', '?id=promo'],
  ['/api/check', '?feature=promo&name=ann'],
  ['/api/is-enabled', '?name=promo'],
  ['/api/flags/promo', '?id=ann'],
  ['/api/features/check', { key: 'promo', user: { id: 'u1', name: 'ann' } }],
  ['/api/features/check', { name: 'promo', context: { key: 'ann' } }],
  ['/graphql#IsOn', { operationName: 'IsOn', variables: { name: 'promo' } }],
])('%s with %j asks for promo', (address, parameters) => {
  expect(askedIn(address, parameters)).toEqual(['promo']);
});

test.each([
  ['/api/users', '?name=ann'],
  ['/api/features', '?id=ann'],
  ['/api/flags', { user: { key: 'ann' } }],
  ['/api/flag', '?name=promo&name=chat'],
])('%s with %j asks for no one flag', (address, parameters) => {
  expect(askedIn(address, parameters)).toEqual([]);
});
