import { describe, expect, test } from 'vitest';
import { parseRecord } from '../../formats/stored/record.ts';
import { patchResponse } from './patch.ts';
import { PatchedResponses } from './patched.ts';
import { inRecord, recordOf } from './records.ts';
import { basesOf, withOwnValues } from './saves.ts';

const json = JSON.stringify;

/** A page on which the flag at `path` of /settings has an override. */
function openPage(path, value = 'true') {
  const source = 'response:/settings';
  const hook = {
    record: parseRecord(null),
    overrides: new Map([[source, [{ source, path, value, original: null, at: 0 }]]]),
    responses: new Map(),
  };
  const patched = new PatchedResponses();
  const parseAddress = (address) => {
    const url = new URL(address, 'https://shop.test');
    return { url, name: `response:${url.pathname}` };
  };
  return {
    hook,
    fetch(body, address = '/settings') {
      const { url, name } = parseAddress(address);
      const request = { method: 'GET', url };
      return JSON.parse(
        patchResponse(
          hook,
          patched,
          { request, sources: inRecord([name], recordOf(name, request)) },
          json(body),
        ),
      );
    },
    send(data, address = '/settings', method = 'PUT') {
      const { url, name } = parseAddress(address);
      const origins = basesOf(name, { url }, patched.all);
      return JSON.parse(withOwnValues(json(data), origins, method, patched.released, () => {}));
    },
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
const LABS = ['labs', 'promo'];
const labs = (promo, more) => ({ labs: { promo, chat: true }, ...more });

describe('what the app sends', () => {
  test.each(SHAPES)('%j at another path or address stays', (body, path) => {
    const page = openPage(path);
    const seen = page.fetch(body);
    expect(page.send({ input: seen })).toEqual({ input: seen });
    expect(page.send(seen, '/tenants')).toEqual(seen);
  });

  test('another collection at the same path stays', () => {
    const page = openPage(LABS);
    page.fetch(labs(false));
    expect(page.send({ labs: { promo: true, maps: 1 } })).toEqual({
      labs: { promo: true, maps: 1 },
    });
  });

  test('each project gets its own value, and in doubt none does', () => {
    const page = openPage(LABS);
    page.fetch(labs(true), '/settings?project=b');
    page.fetch(labs(false), '/settings?project=a');
    const sent = ['?project=a', '?project=b', '?project=c', ''].map(
      (query) => page.send(labs(true), `/settings${query}`).labs.promo,
    );
    expect(sent).toEqual([false, true, true, true]);
  });

  test.each([
    ['another id', '/settings', 'PUT', labs(true, { id: 2 }), '/settings'],
    ['a POST with no id', '/settings', 'POST', labs(true), '/settings'],
    [
      'a POST without the query that named the record',
      '/settings?id=1',
      'POST',
      labs(true),
      '/settings',
    ],
    ['a PUT without it', '/settings?id=1', 'PUT', labs(true), '/settings'],
  ])('%s is not the record that was read', (_case, read, method, body, address) => {
    const page = openPage(LABS);
    const seen = page.fetch(labs(false, { id: 1 }), read);
    expect(page.send(body, address, method)).toEqual(body);
    expect(page.send(seen, read, method)).toEqual(labs(false, { id: 1 }));
  });

  test('once the app has sent another value, the flag is the user’s', () => {
    const page = openPage(LABS);
    page.fetch(labs(false));
    const sent = [true, false, true].map((promo) => page.send(labs(promo)).labs.promo);
    expect(sent).toEqual([false, false, true]);
  });

  test('after a reset it is set right until the app has fetched again', () => {
    const page = openPage(LABS);
    const seen = page.fetch(labs(false));
    page.hook.overrides = new Map();
    expect(page.send(seen)).toEqual(labs(false));
    page.fetch(labs(false));
    expect(page.send(seen)).toEqual(seen);
  });

  test.each(SHAPES)('%j goes back to the server as it came', (body, path) => {
    const page = openPage(path);
    expect(page.send(page.fetch(body, '/settings?group=labs'))).toEqual(body);
  });

  test('the app’s edits pass, however often it has polled', () => {
    const page = openPage(LABS);
    page.fetch(labs('grid'));
    for (let poll = 0; poll < 300; poll++) page.fetch(labs(false, { poll }), `/status/${poll}`);
    expect(page.send({ labs: { promo: true, chat: false, maps: true }, theme: 'dark' })).toEqual({
      labs: { promo: 'grid', chat: false, maps: true },
      theme: 'dark',
    });
    expect(page.send(labs('cards'))).toEqual(labs('cards'));
    expect(page.hook.responses.size).toBe(100);
  });
});
