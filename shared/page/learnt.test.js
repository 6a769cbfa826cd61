import { expect, test } from 'vitest';
import { RECORD_KEY } from '../formats/stored/record.ts';
import { fakeWindow } from '../testing/fake-page.js';
import { LEARNT_KEY, remember, withLearnt } from './learnt.ts';

function learnBeside(more) {
  const override = { source: 'server:flags', path: ['beta'], value: 'true', original: null, at: 0 };
  const text = JSON.stringify({ version: 1, overrides: [{ ...override, ...more }] });
  const win = fakeWindow({ [RECORD_KEY]: text });
  remember(win, undefined, (record) => Object.assign(record, { redirects: ['response:/a'] }));
  expect(withLearnt(win, win.localStorage[RECORD_KEY]).redirects).toEqual(['response:/a']);
  return {
    isRecordUntouched: win.localStorage[RECORD_KEY] === text,
    keys: Object.keys(win.localStorage),
  };
}

test('a page never writes a tester’s record, even one with an override from the cookie', () => {
  expect(learnBeside({ isRecovered: true })).toEqual({
    isRecordUntouched: true,
    keys: [RECORD_KEY, LEARNT_KEY],
  });
});

test('under a test, the app meets no further key', () => {
  expect(learnBeside({ isInsisted: true }).keys).toEqual([RECORD_KEY]);
});
