import { expect, test } from 'vitest';
import { ALL_SOURCES } from '../sources/all.ts';
import { guardsOf } from '../sources/kind.ts';
import { fakeWindow } from '../testing/fake-page.js';
import { ALL_GUARDS } from './guards.ts';
import { installHook } from './install.ts';

function startingOrder(guards) {
  const started = [];
  const spies = guards.map((guard) => ({ ...guard, start: () => started.push(guard.name) }));
  installHook(fakeWindow(), 'lasting', spies);
  return started;
}

test('the guards start in one order in every build, with vendors before responses', () => {
  const order = startingOrder(ALL_GUARDS);
  expect(startingOrder(guardsOf(ALL_SOURCES))).toEqual(order);
  expect(order.indexOf('vendors')).toBeLessThan(order.indexOf('responses'));
});
