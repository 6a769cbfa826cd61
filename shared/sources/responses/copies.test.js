import { expect, test } from 'vitest';
import { enforce } from '../../formats/override.ts';
import { patch } from '../../formats/patch.ts';
import { parseRecord } from '../../formats/stored/record.ts';
import { fakeWindow } from '../../testing/fake-page.js';
import { copyRule } from './copies.ts';
import { HandedList } from './handed.ts';
import { withOwnValues } from './saves.ts';

const source = 'response:/settings';
const json = JSON.stringify;

/** A page whose app has fetched `body`, with the flag at `path` turned on. */
function fetched(body, path) {
  const overrides = [{ source, path, value: 'true', original: null, at: 0 }];
  const hook = {
    record: parseRecord(null),
    overrides: new Map([[source, overrides]]),
    responses: new Map(),
  };
  const handed = new HandedList();
  const seen = patch(json(body), enforce(overrides));
  handed.add(overrides, json(body), seen, { isFetched: true });
  const rule = copyRule(fakeWindow(), hook, handed);
  return {
    seen: JSON.parse(seen),
    rule,
    send: (data) => JSON.parse(withOwnValues(json(data), handed.all, () => {})),
  };
}

const SHAPES = [
  [{ promo: false, chat: true }, ['promo']],
  [{ data: { labs: { promo: false } } }, ['data', 'labs', 'promo']],
  [{ flags: { promo: { enabled: false } } }, ['flags', 'promo', 'enabled']],
  [[{ name: 'promo', active: false }], ['promo', 'active']],
  [{ features: ['chat'] }, ['features', 'promo']],
  [{ features: 'chat,maps' }, ['features', 'promo']],
  [
    { settings: [{ key: 'labs', value: '{"promo":false}' }] },
    ['settings', 'labs', 'value', 'promo'],
  ],
];

test.each(SHAPES)(
  'a copy of %j is stored with its own values, and read with the override',
  (body, path) => {
    const { seen, rule } = fetched(body, path);
    for (const wrap of [
      (data) => data,
      (data) => ({ queries: [{ state: { data } }] }),
      (data) => [json(data)],
    ]) {
      expect(rule.write('localStorage:cache', json(wrap(seen)))).toBe(json(wrap(body)));
      expect(rule.read('localStorage:cache', json(wrap(body)))).toBe(json(wrap(seen)));
    }
    expect(rule.read('localStorage:other', json(body))).toBe(json(body));
  },
);

test.each([{ promo: true }, { promo: true, chat: false }, { promo: true, chat: true, maps: true }])(
  'the app’s own %j is no copy',
  (data) => {
    const { rule } = fetched(...SHAPES[0]);
    expect(rule.write('localStorage:dismissed', json(data))).toBe(json(data));
  },
);

test.each(SHAPES)('%j goes back to the server as it came', (body, path) => {
  const { seen, send } = fetched(body, path);
  expect(send(seen)).toEqual(body);
  expect(send({ input: seen, theme: 'dark' })).toEqual({ input: body, theme: 'dark' });
  expect(send({ payload: json(seen) })).toEqual({ payload: json(body) });
});

test('a part goes back as it came, and all else stays', () => {
  const { send } = fetched({ labs: { promo: 'grid', chat: true } }, ['labs', 'promo']);
  expect(send({ promo: true, chat: false })).toEqual({ promo: 'grid', chat: false });
  expect(send({ labs: { promo: true }, banners: { promo: true } })).toEqual({
    labs: { promo: 'grid' },
    banners: { promo: true },
  });
  expect(send({ labs: { promo: 'cards' } })).toEqual({ labs: { promo: 'cards' } });
});
