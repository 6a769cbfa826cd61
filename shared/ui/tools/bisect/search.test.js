import { expect, test } from 'vitest';
import { narrow, onTrial, stepsLeft } from './search.ts';

function search(count, isBroken) {
  let bisect = { earlier: [], suspects: Array.from({ length: count }, (_, index) => index) };
  const promised = stepsLeft(bisect);
  let steps = 0;
  for (; !bisect.culprit; steps++)
    bisect = narrow(bisect, isBroken(onTrial(bisect.suspects)) ? 'Bad' : 'Good');
  expect(steps).toBeLessThanOrEqual(promised);
  return bisect.culprit;
}

test.each([1, 2, 3, 7, 100, 128])('finds any one flag of %i in the steps it promises', (count) => {
  for (let flag = 0; flag < count; flag++)
    expect(search(count, (on) => on.includes(flag))).toEqual([flag]);
});

test('blames no one flag when it takes two', () => {
  for (let flag = 1; flag < 16; flag++) {
    expect(search(16, (on) => on.includes(0) && on.includes(flag))).toEqual([]);
  }
});
