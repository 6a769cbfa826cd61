import { expect, test } from 'vitest';
import { isOn, spell } from './spelling.ts';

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
  expect([isOn(on), isOn(off)]).toEqual([true, false]);
  expect([spell(false, on), spell(true, off)]).toEqual([off, on]);
});

test.each(['2', '1.0', '""', '"grid"', 'null', '[1]', null])('%s is no switch', (raw) => {
  expect(isOn(raw)).toBeUndefined();
});
