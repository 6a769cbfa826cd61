import { expect, test } from 'vitest';
import { rawToBoolean, spell } from './spelling.ts';

test.each([
  ['true', 'false'],
  ['1', '0'],
  ['"1"', '"0"'],
  ['"true"', '"false"'],
  ['"ON"', '"OFF"'],
  ['"Yes"', '"No"'],
  ['"enabled"', '"disabled"'],
  ['"TRUE"', '"FALSE"'],
])('%s and %s are each other’s opposite', (on, off) => {
  expect([rawToBoolean(on), rawToBoolean(off)]).toEqual([true, false]);
  expect([spell(false, on), spell(true, off)]).toEqual([off, on]);
});

test.each(['2', '1.0', '""', '"grid"', 'null', '[1]', null])('%s is no switch', (raw) => {
  expect(rawToBoolean(raw)).toBeUndefined();
});
