import { describe, expect, test } from 'vitest';
import { toEdits } from '../formats/override.ts';
import { patch } from '../formats/patch.ts';
import { printExport } from '../formats/stored/portable.ts';
import { versionFor } from '../formats/stored/versioned.ts';
import { recordOf } from '../sources/responses/records.ts';
import { openSession } from '../testing/open-session.js';
import { stageImport } from '../ui/tools/import/any-file.ts';
import { anyIdOf, isInRecord } from './addresses.ts';
import { pathInRecord } from './records.ts';

const json = JSON.stringify;
const features = { promo: false };

test.each([
  ['/api/project', { id: 1, features }, '(id=1) features promo'],
  ['/api/project', { data: { projectId: 'a', features } }, 'data (projectId=a) features promo'],
  ['/api/me', { id: 1, team: { id: 5, features } }, 'team (id=5) features promo'],
  ['__DATA__', { id: 1, features }, '(id=1) features promo'],
  ['/api/boards', [{ id: 4, features }], '[id=4] features promo'],
  ['/api/boards', [{ name: 'Mine', features }], '[name=Mine] features promo'],
  ['/api/boards', [{ id: 4, features }, { id: 4 }], '[0] features promo'],
  ['/api/projects/1', { id: 1, features }, 'features promo'],
  ['/api/me', { id: 1, features }, 'features promo'],
  ['/api/users/current', { id: 1, features }, 'features promo'],
  ['/graphql', { data: { viewer: { id: 1, features } } }, 'data viewer features promo'],
  ['store', { currentUser: { id: 1, features } }, 'currentUser features promo'],
  ['/api/flags', { id: 'x9', features }, 'features promo'],
  ['/rpc', { jsonrpc: '2.0', id: 3, result: { features } }, 'result features promo'],
  ['cache', { flags: { promo: { id: 1, enabled: false } } }, 'flags promo enabled'],
])('in %s, %j has its flag at %s', (label, data, expected) => {
  const steps = expected.split(' ');
  const plain = steps.filter((step) => step[0] !== '(').map((step) => step.replace(/^\[.*/, '[0]'));
  expect(pathInRecord(data, plain, { label })).toEqual(steps);
});

test.each([
  [['(id=1)', 'on'], { id: 1, on: false }, { id: 1, on: true }],
  [['(id=1)', 'on'], { id: 2, on: false }],
  [['(id=1)', 'on'], { on: false }],
  [
    ['[id=1]', 'on'],
    [
      { id: 2, on: false },
      { id: 1, on: false },
    ],
    [
      { id: 2, on: false },
      { id: 1, on: true },
    ],
  ],
  [['[id=1]', 'on'], [{ id: 2, on: false }]],
])('an override at %j of %j', (path, own, seen = own) => {
  const edits = toEdits([{ path, value: 'true', original: 'false' }]);
  expect(patch(json(own), edits)).toBe(json(seen));
  expect(patch(json(json(own)), edits)).toBe(json(json(seen)));
});

test.each([
  ['/api/users/7', true],
  ['/api/users/bob/features', true],
  ['/api/project/b', true],
  ['project:7', true],
  ['/api/users/me', false],
  ['/api/1/flags', false],
  ['/api/v2/flags/promo', false],
  ['/_next/data/aB3dE5/cart.json', false],
  ['/assets/config.json', false],
])('whether %s is a particular record’s', (label, expected) => {
  expect(isInRecord({ path: ['promo'] }, { label })).toBe(expected);
});

test.each([
  ['/api/users/7', '/api/users/8', true],
  ['/api/project?id=1', '/api/project?id=2', true],
  ['/api/users/7', '/api/users/me', false],
  ['/api/users/7', '/api/teams/7', false],
  ['/api/project?id=1', '/api/project', false],
])('whether leaving %s leaves %s', (one, other, expected) => {
  const [first, second] = [one, other].map((name) =>
    anyIdOf({ source: `response:${name}`, path: ['promo'] }),
  );
  expect(first === second).toBe(expected);
});

test.each([
  ['/api/project?id=1&t=5', undefined, 'id,1'],
  ['/api/flags?project=b', undefined, 'project,b'],
  ['/api/profile?userId=7', undefined, 'userId,7'],
  ['/graphql', { id: 'hash', variables: { input: { teamId: 3 }, first: 10 } }, 'teamId,3'],
  ['/trpc/project.get?input={"json":{"id":2}}', undefined, 'id,2'],
  ['/rpc', { jsonrpc: '2.0', id: 9, params: { slug: 'acme' } }, 'slug,acme'],
  ['/api/flags?t=1&anonymousId=a&userId=7&v=2', undefined, ''],
  ['/api/flags', { user: { id: 7 }, distinct_id: 'a' }, ''],
  ['/api/settings?group=labs', undefined, ''],
  ['/api/settings', { id: 1, features }, ''],
])('%s with %j names the record “%s”', (address, body, expected) => {
  const url = new URL(address, 'https://shop.test');
  const request = { method: body ? 'POST' : 'GET', url, body: json(body) };
  expect(`${recordOf(`response:${url.pathname}`, request)}`).toBe(expected);
});

test.each([
  [{ source: 'response:/api/users/7', path: ['promo'] }, 1],
  [{ source: 'response:/api/flag?flag=promo', path: ['enabled'] }, 2],
  [{ source: 'response:/a', path: ['promo'], left: [] }, 1],
  [{ source: 'response:/a', path: ['promo'], left: [], isEverywhere: true }, 3],
  [{ source: 'response:/a?id=1', path: ['promo'] }, 3],
  [
    {
      source: 'window:a',
      path: ['promo'],
      places: [{ source: 'window:b', path: ['[id=1]', 'promo'] }],
    },
    3,
  ],
])('%j needs version %i', (override, version) => expect(versionFor([override])).toBe(version));

describe('a flag in a stored record', () => {
  const store = (id, promo = false) => json({ project: { id, features: { promo, chat: true } } });

  test('is not ticked beside the app’s own, and is reset exactly once it is', async () => {
    const { win, session, row } = await openSession({
      store: store(1),
      features: '{"promo":false,"chat":true}',
    });
    expect(row('promo')).toMatchObject({ source: 'localStorage:features', ticks: { places: [] } });
    const [{ source, path }] = row('promo').others;
    session.edits.tickAsIn(row('promo'), { places: [{ source, path, value: 'false' }] });
    session.edits.stage(row('promo'), 'true');
    await session.apply();
    expect(win.localStorage.store).toBe(store(1, true));
    await session.resetAll();
    expect(win.localStorage.store).toBe(store(1));
  });

  test('takes a file that names no record, as release 0.4 wrote it', async () => {
    const { win, session } = await openSession({ store: store(1) });
    const override = {
      source: 'localStorage:store',
      path: ['project', 'features', 'promo'],
      value: 'true',
    };
    stageImport(session, printExport([override]));
    await session.apply();
    expect(win.localStorage.store).toBe(store(1, true));
    expect(session.page.snapshot.record).toMatchObject({ version: 1, overrides: [override] });
    expect(session.page.catalog.rows).toMatchObject([
      { name: 'promo', override },
      { name: 'chat' },
    ]);
  });
});
