// What users have stored must open in every later release: add samples here, and never change one.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { openSession } from '../../testing/open-session.js';
import { SEEDED } from '../../testing/shapes.js';
import { parseCookie, printCookie } from './cookie.ts';
import { findLinkText, parseLinkText, printLink, withoutLink } from './link.ts';
import { parseExport, printExport } from './portable.ts';
import { parseShelf, printShelf } from './shelf.ts';

const OVERRIDES = [
  { source: 'localStorage:flags', path: ['promo', 'active'], value: 'true' },
  { source: 'window:__ENV', path: ['RATE'], value: '1.50', parent: '{}' },
  { source: 'response:/config.json', path: ['größe'], value: null },
];
const PORTABLE =
  '[{"source":"localStorage:flags","path":["promo","active"],"value":true},{"source":"window:__ENV","path":["RATE"],"json":"1.50","parent":"{}"},{"source":"response:/config.json","path":["größe"]}]';

describe('version 1', () => {
  test('the record', async () => {
    const { win, session } = await openSession({
      flags: 'bbb,ccc',
      'flaglet:overrides':
        '{"version":1,"overrides":[{"source":"localStorage:flags","path":["aaa"],"value":"false","original":"true","at":1}],"sources":[],"watch":false,"repairs":{"localStorage:flags":[1843498367,1,12,"aaa,bbb,ccc"]},"etags":{}}',
    });
    await session.edits.replace([], {});
    expect({ ...win.localStorage }).toEqual({ flags: 'aaa,bbb,ccc' });
  });

  test('an exported file', () => {
    const file = `{"format":"flaglet","version":1,"overrides":${PORTABLE}}`;
    expect(parseExport(file, 'The file')).toEqual(OVERRIDES);
    expect(printExport(OVERRIDES)).toBe(file);
  });

  test('presets', () => {
    const entry = `{"version":1,"sets":[{"name":"Sale","overrides":${PORTABLE}}]}`;
    expect(parseShelf(entry, 'presets')).toEqual([{ name: 'Sale', overrides: OVERRIDES }]);
    expect(printShelf([{ name: 'Sale', overrides: OVERRIDES }])).toBe(entry);
  });

  test('a link', () => {
    const link =
      'https://shop.test/#?flaglet=eyJmb3JtYXQiOiJmbGFnbGV0IiwidmVyc2lvbiI6MSwib3ZlcnJpZGVzIjpbeyJzb3VyY2UiOiJsb2NhbFN0b3JhZ2U6ZmxhZ3MiLCJwYXRoIjpbInByb21vIiwiYWN0aXZlIl0sInZhbHVlIjp0cnVlfV19';
    expect(parseLinkText(findLinkText(link))).toEqual(OVERRIDES.slice(0, 1));
  });

  test('the cookie', () => {
    const cookie = '1.%7B%22beta%22%3A%22a%3B%20b%22%7D';
    expect(parseCookie(cookie)).toEqual({ beta: 'a; b' });
    expect(printCookie([{ path: ['beta'], value: '"a; b"' }])).toBe(cookie);
  });
});

test('newer presets are left untouched', async () => {
  const { win, session } = await openSession({ 'flaglet:presets': '{"version":99}' });
  expect(session.page.snapshot.problems).toEqual([
    expect.stringContaining('flaglet:presets is from a newer Flaglet'),
  ]);
  await expect(
    session.page.change({ shelve: [{ shelf: 'presets', name: 'a', overrides: [] }] }),
  ).rejects.toThrow('newer');
  expect({ ...win.localStorage }).toEqual({ 'flaglet:presets': '{"version":99}' });
});

test('any text survives a link, and the address comes back whole', () => {
  const hash = fc.constantFrom('', '#top', '#/cart', '#/cart?a=1', '?q=1#!/x');
  const text = fc.string({ unit: 'binary' });
  fc.assert(
    fc.property(hash, text, text, (ending, name, value) => {
      const overrides = [{ source: 'window:__ENV', path: [name], value: JSON.stringify(value) }];
      const link = printLink(`https://shop.test/${ending}`, overrides);
      expect(parseLinkText(findLinkText(new URL(link).href))).toEqual(overrides);
      expect(withoutLink(link)).toBe(`https://shop.test/${ending}`);
    }),
    SEEDED,
  );
});

test('a link cut anywhere is reported', () => {
  const payload = findLinkText(printLink('https://shop.test/', OVERRIDES));
  for (let length = 0; length < payload.length; length++) {
    expect(() => parseLinkText(payload.slice(0, length))).toThrow(
      'The link is damaged or cut short.',
    );
  }
});
