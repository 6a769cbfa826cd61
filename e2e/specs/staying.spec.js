import { readDist } from '../support/paths.js';
import { expect, inBothShells, test } from '../support/test.js';

const script = (code) => `<script>${code}</script>`;

function withHook(site, code) {
  site.script('/early.js', readDist('early.js'));
  return site.page(`<script src="/early.js"></script>${script(code)}`);
}

const APPS = {
  'assigns its global twice': [
    '__ENV = {promo: false}; __ENV = {...__ENV, late: 1}; __ENV = {promo: false}; result = __ENV.promo',
    true,
  ],
  'assigns its global late': [
    'result = new Promise((done) => onload = () => { __ENV = {promo: false}; done(__ENV.promo) })',
    true,
  ],
  'merges into its global': [
    'Object.assign(window.__ENV ??= {}, {a: 1, promo: false}); result = JSON.stringify(__ENV)',
    '{"a":1,"promo":true}',
  ],
  'fills a nested object key by key': [
    'env = {}; env.a = 1; env.cart = {}; env.cart.promo = false; env.z = 2; result = JSON.stringify(env)',
    '{"a":1,"cart":{"promo":true},"z":2}',
  ],
  'freezes its global afterwards': [
    'env = {promo: false}; Object.freeze(env); result = [env.promo, Object.isFrozen(env)]',
    [true, true],
  ],
  'freezes deeply': [
    'env = Object.freeze({a: Object.freeze({promo: false})}); result = [env.a.promo, Object.isFrozen(env.a)]',
    [true, true],
  ],
  'seals its global': [
    'env = Object.seal({promo: false, n: 2}); env.n = 3; result = [{...env}, Object.isSealed(env)]',
    [{ promo: true, n: 3 }, true],
  ],
  'clones and compares': [
    'const own = {promo: false}; env = own; result = [structuredClone(env), Object.keys(env), env === own]',
    [{ promo: true }, ['promo'], true],
  ],
  'keeps records in its global': [
    'const own = {name: "promo", active: false, run() {}}; FEATURES = [own]; result = [own.active, FEATURES[0] === own]',
    [true, true],
  ],
  'rewrites its entry': [
    'localStorage.setItem("flags", \'{"promo":false}\'); result = localStorage.flags',
    '{"promo":true}',
    // No hook can see a read of the property.
    'Stored. The app was not seen reading it',
  ],
  'rewrites its entry by assignment': [
    'localStorage.flags = \'{"promo":false}\'; result = localStorage.getItem("flags")',
    '{"promo":true}',
  ],
};

for (const [name, [code, expected, status = 'In effect']] of Object.entries(APPS)) {
  test(`an override outlasts an app that ${name}`, async ({ tester, site }) => {
    await tester.visit(withHook(site, code));
    await tester.set({ promo: true });
    await tester.applyAndReload();
    expect(await tester.page.evaluate('result')).toEqual(expected);
    await expect(tester.row('promo')).toContainText(`${status}. App value: false`);
  });
}

test('an override outlasts an app that pushes onto its list', async ({ tester, site }) => {
  await tester.visit(
    withHook(site, 'FEATURES = []; FEATURES.push("promo", "chat"); result = [...FEATURES]'),
  );
  await tester.set({ promo: false });
  await tester.applyAndReload();
  expect(await tester.page.evaluate('result')).toEqual(['chat']);
  await expect(tester.row('promo')).toContainText('In effect. App value: true');
});

test('a frozen config that the app holds keeps its override through later edits', async ({
  tester,
  site,
}) => {
  await tester.visit(
    withHook(site, '__ENV = Object.freeze({promo: false, chat: false}); held = __ENV'),
  );
  await tester.set({ promo: true });
  await tester.applyAndReload();
  await tester.set({ chat: true });
  await tester.apply();
  expect(await tester.page.evaluate('[held.promo, __ENV.promo, __ENV.chat]')).toEqual([
    true,
    true,
    true,
  ]);
  await expect(tester.row('promo')).toContainText('In effect. App value: false');
});

test('a reset goes to the value that the app wrote last', async ({ tester, site }) => {
  await tester.visit(withHook(site, ''), { featureFlags: '{"layout":"grid"}' });
  await tester.set({ layout: 'list' });
  await tester.apply();
  await tester.page.evaluate(() => localStorage.setItem('featureFlags', '{"layout":"cards"}'));
  await expect(tester.row('layout')).toContainText('App value: cards');
  await tester.resetAll();
  expect(await tester.storage()).toEqual({ featureFlags: '{"layout":"cards"}' });
});

test('a global that is deleted after start-up can be added by name', async ({ tester, site }) => {
  await tester.visit(
    withHook(
      site,
      '__NUXT__ = {}; __NUXT__.config = {public: {promo: false}}; result = __NUXT__.config.public.promo; delete window.__NUXT__',
    ),
  );
  await tester.addSource('window', '__NUXT__.config.public');
  await tester.applyAndReload();
  await tester.set({ promo: true });
  await tester.applyAndReload();
  expect(await tester.page.evaluate('[result, "__NUXT__" in window]')).toEqual([true, false]);
  await expect(tester.row('promo')).toContainText('In effect');
});

test('with no overrides, the hook reads one key and touches nothing', async ({ tester, site }) => {
  site.script('/early.js', readDist('early.js'));
  await tester.page.goto(
    site.page(
      `${script(`
    const reads = [], getItem = Storage.prototype.getItem;
    Storage.prototype.getItem = function (key) { reads.push(key); return getItem.call(this, key) };
    const survey = () => [window, Storage.prototype, Response.prototype, XMLHttpRequest.prototype]
      .flatMap((owner) => Reflect.ownKeys(owner).map((key) => Object.getOwnPropertyDescriptor(owner, key)))
      .map(({ get, value }) => get ?? value);
    const before = survey();`)}<script src="/early.js"></script>`,
    ),
  );
  const isUntouched =
    'survey().length === before.length && survey().every((part, i) => Object.is(part, before[i]))';
  expect(await tester.page.evaluate('reads')).toEqual(['flaglet:overrides']);
  expect(await tester.page.evaluate(isUntouched)).toBe(true);
});

test('with no hook, a rewritten entry is reported and the new tab mends it', async ({
  tester,
  site,
}) => {
  await tester.visit(
    site.page(
      script('localStorage.setItem("flags", \'{"promo":false}\'); result = localStorage.flags'),
    ),
  );
  await tester.set({ promo: true });
  await tester.applyAndReload();
  await expect(tester.row('promo')).toContainText(/Not in effect: .*Apply in new tab/);
  await tester.applyInNewTab();
  expect(await tester.page.evaluate('result')).toBe('{"promo":true}');
});

inBothShells(() => {
  test('Reset all holds against an app that saves its state as it unloads', async ({
    tester,
    site,
  }) => {
    const flags = '{"promo":false}';
    await tester.page.goto(site.page(''));
    await tester.page.evaluate((text) => localStorage.setItem('flags', text), flags);
    await tester.open();
    await tester.set({ promo: true });
    site.page(
      script(`const state = localStorage.getItem('flags');
      const save = () => localStorage.setItem('flags', state);
      onbeforeunload = onpagehide = document.onvisibilitychange = save`),
    );
    await tester.applyAndReload();
    await tester.resetAll();
    expect(await tester.storage()).toEqual({ flags });
  });
});

test('says when an app bypasses the hook by assigning and reading its entry', async ({
  tester,
  site,
}) => {
  await tester.visit(withHook(site, `localStorage.flags = '{"promo":false}'`));
  await tester.set({ promo: true });
  await tester.applyAndReload();
  await expect(tester.row('promo')).toContainText(/Not in effect: .*bypasses getItem/);
});

const LOST = {
  'a top-level const': ['const __ENV = {promo: false}', /top-level const.*assign it to window/],
  'a frozen const': [
    'const __ENV = Object.freeze({promo: false}); window.__ENV = __ENV; __ENV.promo',
    /frozen const/,
  ],
  'a non-configurable global': [
    'Object.defineProperty(window, "__ENV", {value: {promo: false}, configurable: false})',
    /non-configurable.*assign it/,
  ],
  'a non-configurable key': [
    '__ENV = Object.defineProperty({}, "promo", {value: false, enumerable: true})',
    /non-configurable/,
  ],
  'a flag that is gone': [
    '__ENV = {other: true}',
    /does not have this flag\. If no other does, reset it/,
  ],
};

inBothShells(() => {
  for (const [name, [code, reason]] of Object.entries(LOST)) {
    test(`says why an override cannot take on ${name}`, async ({ tester, site }) => {
      await tester.visit(site.page(script('window.__ENV = {promo: false}')));
      await tester.set({ promo: true });
      site.page(script(code));
      await tester.applyWithHook();
      await expect(tester.row('promo')).toContainText('Not in effect');
      await expect(tester.row('promo')).toContainText(reason);
    });
  }
});

test('early.js has every guard', async ({ tester, site }) => {
  await tester.visit(
    withHook(site, '__kit_a1b2c3 = {env: {CHAT: "0"}}; result = __kit_a1b2c3.env.CHAT'),
  );
  await tester.set({ CHAT: true });
  await tester.applyAndReload();
  expect(await tester.page.evaluate('result')).toBe('1');
  await expect(tester.row('CHAT')).toContainText('In effect');
});
