import { expect, test } from 'vitest';
import { toArrows } from './to-arrows.ts';

const SCRIPT = `(function () { 'use strict';
  const early = outer(1, { b: 2 }, 3);
  function outer(a, { b } = {}, ...rest) { return inner(); function inner() { return [a, b, rest] } }
  function count() { return arguments.length }
  function Made() {}
  function self() { return this }
  async function later() { return 4 }
  return [early, count(1, 2), typeof new Made(), self(), later() instanceof Promise];
})()`;

const run = (script) => Function(`return ${script}`)();

test('a script does what it did, with arrows wherever they will do', () => {
  const arrowed = toArrows(SCRIPT);
  expect(arrowed.match(/function \w+/g)).toEqual([
    'function count',
    'function Made',
    'function self',
  ]);
  expect(run(arrowed)).toEqual(run(SCRIPT));
});
