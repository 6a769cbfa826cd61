import { expect, test } from 'vitest';
import { readKeyOf } from '../page/hook.ts';
import { giveText, readText } from './text.ts';

const source = 'example:flags';
const override = { source, path: ['promo'], value: 'true', original: null, at: 1 };
const [OWN, SEEN] = ['{"promo": false}', '{"promo": true}'];
const reading = (own, seen) => ({ source, own: JSON.stringify(own), seen: JSON.stringify(seen) });
const newHook = () => ({ overrides: new Map([[source, [override]]]), delivered: new Set() });

test('one call patches, and notes the own text, the text given and the read', () => {
  const hook = newHook();
  expect(giveText(hook, source, OWN)).toBe(SEEN);
  expect([...hook.delivered]).toEqual([readKeyOf(override)]);
  for (const present of [[], [OWN], [SEEN]])
    expect(readText(source, present, hook)).toEqual(reading(OWN, SEEN));
});

test('text that comes back with its override keeps the own text that was noted', () => {
  const hook = newHook();
  giveText(hook, source, giveText(hook, source, OWN));
  expect(readText(source, [SEEN], hook)).toEqual(reading(OWN, SEEN));
});

test('neither a write nor a look by Flaglet counts as a read', () => {
  const hook = newHook();
  expect(giveText(hook, source, OWN, { isRead: false })).toBe(SEEN);
  hook.paused = true;
  giveText(hook, source, OWN);
  expect(hook.delivered.size).toBe(0);
});

test('text that the app has replaced since is read as it is now', () => {
  const hook = newHook();
  giveText(hook, source, OWN);
  expect(readText(source, ['{}'], hook)).toEqual({ source, seen: '"{}"' });
});

test.each([
  ['has no place for the flag', '{"title":"promo"}', {}],
  ['could not hold the override', OWN, { canHold: () => false }],
])('text that %s goes as it is', (_, own, giving) => {
  const hook = newHook();
  expect(giveText(hook, source, own, giving)).toBe(own);
  expect(readText(source, [own], hook).seen).toBe(JSON.stringify(own));
});
