// Holds an app to the four laws, by running it with and without Flaglet and comparing.
//
// The app is a module. It calls got(...values) whenever it reads its flags, or poll(read) to have that done
// again and again, and it has ended when the module has. until(isDone) waits.
//
//   app        the module                                   head      markup before it
//   routes     by path: a JSON body, or a function of {method, headers, body}
//   handlers   by path: a handler of Node's, for a real server library
//   headers    of every route                               storage   localStorage before the first load
//   visits     more paths that serve the app                watch     false if it needs no Watch requests
//   set        what the tester does; by default, promo on. With null, the tester only looks
//   after      what the app then gets at each read, or a function of what it got without; by default,
//              true in place of its first value
//   stored     the entries that then hold an override
//   vendor     a case of vendors/cases.js, whose mock answers at VENDOR
//   isDown     that mock fails from the second load on     hasClock  it stores times or ids, as SDKs do
//   copyIn     the storage, as `observe` names it, of a copy that the tester ticks too
//   clearsStorage   once no hook guards it, the app wipes the overlay's note to come back
//   strays     where the tester is told that the override has gone, after Reset all too. By default, nowhere
//   says       what its row says in place of In effect
//   checkOverridden   more to assert of the list once the override is applied
//   switches   the only rows, by the ends of their names    check     more to assert of the list, or to do in it
import { expect } from '@playwright/test';
import { startVendor } from '../vendors/mock.js';
import { meetLookalikes, TO_LOOKALIKES } from './lookalikes.js';
import { observe } from './observe.js';
import { serveCase } from './serve.js';
import { loadAndSettle } from './settle.js';

async function expectSwitches({ ui }, switches) {
  const names = () =>
    ui.getByRole('switch').evaluateAll((all) => all.map((one) => one.ariaLabel.split('.').pop()));
  await expect.poll(names).toEqual(switches);
  await expect(ui.getByRole('listitem')).toHaveCount(switches.length);
}

function withCopy(seen, { copyIn }) {
  const turnOn = (text) => text.replace('"promo":false', '"promo":true');
  const entries = Object.entries(seen[copyIn] ?? {}).map(([key, text]) => [key, turnOn(text)]);
  return copyIn && { [copyIn]: Object.fromEntries(entries) };
}

/** `plain` is a page that never meets Flaglet. */
export async function holdToLaws(sample, fixtures) {
  const vendor = sample.vendor && (await startVendor(sample.vendor));
  try {
    await compare(sample, { ...fixtures, vendor });
  } finally {
    vendor?.close();
  }
}

async function compare(sample, { tester, plain, site, vendor }) {
  const { visits = [], watch = true, set = { promo: true }, storage, stored, after } = sample;
  const options = { hasClock: sample.hasClock ?? !!vendor };
  const requests = [];
  await serveCase(site, sample, { requests, vendor });

  async function takeNote(page) {
    const seen = await observe(page, requests, options);
    requests.length = 0;
    return seen;
  }
  /** An SDK may write its cache a moment after it is ready. */
  async function expectNow(expected, when) {
    await expect
      .poll(() => observe(tester.page, requests, options), { message: when, intervals: [20] })
      .toEqual(expected);
    requests.length = 0;
  }
  /** Loads the app twice, so that it starts from what it has stored. */
  async function loadTwice(page) {
    if (storage) {
      await page.goto(`${site.origin}/blank`);
      await page.evaluate((entries) => void Object.assign(localStorage, entries), storage);
    }
    const load = (action) => (vendor ? loadAndSettle(page, action) : action());
    if (vendor) vendor.isDown = false;
    await load(() => page.goto(site.origin));
    await takeNote(page);
    if (vendor) vendor.isDown = sample.isDown;
    await load(() => page.reload());
  }

  await loadTwice(plain);
  const own = { '/': await takeNote(plain) };
  const lookalikes = await meetLookalikes(plain);
  for (const path of visits) {
    await plain.goto(site.origin + path);
    own[path] = await takeNote(plain);
  }
  await plain.goto('about:blank');
  if (tester.shell === 'early') await serveCase(site, sample, { requests, vendor, hasEarly: true });

  // Looking changes nothing.
  await loadTwice(tester.page);
  await expectNow(own['/'], 'idle');
  await tester.open();
  await expectNow({ ...own['/'], sent: [] }, 'with Flaglet open');
  if (watch) {
    await tester.watchRequests();
    await expectNow(own['/'], 'while watching');
  }
  // A list that was drawn before the app had ended might pass by chance, or move under a click.
  if (watch || sample.check || sample.switches) await tester.reopen();
  await sample.check?.(tester);
  if (sample.switches) await expectSwitches(tester, sample.switches);

  // In effect is true.
  async function expectOverridden(path) {
    const overridden =
      after instanceof Function ? after : ([, ...rest]) => after ?? [true, ...rest];
    const got = own[path].got
      .map(overridden)
      .filter((one, at, all) => JSON.stringify(one) !== JSON.stringify(all[at - 1]));
    await expectNow(
      { ...own[path], got, ...stored, ...withCopy(own[path], sample) },
      `overridden at ${path}`,
    );
    const says = sample.says ?? (tester.hasHook ? 'In effect' : 'Stored');
    for (const name of Object.keys(set)) await expect(tester.row(name)).toContainText(says);
    await sample.checkOverridden?.(tester);
  }
  if (set) {
    await tester.set(set);
    if (sample.copyIn) await tester.button('Override there too').click();
    await tester.applyAsOffered();
    await expectOverridden('/');
    for (const path of [...visits, ...(visits.length ? ['/'] : [])]) {
      await tester.visit(site.origin + path);
      await expectOverridden(path);
    }
  }

  if (sample.strays) await expect(tester.ui.getByRole('alert')).toContainText(sample.strays);
  else await expect(tester.button('Dismiss'), 'no override has strayed').toHaveCount(0);

  // An override changes only what the tester chose.
  expect(await meetLookalikes(tester.page)).toEqual(lookalikes);

  // Reset leaves no trace.
  if (sample.clearsStorage) await tester.load(() => tester.button('Reset all').click());
  else await tester.resetAll();
  await expectNow(own['/'], 'after Reset all');
  const { strays = [] } = JSON.parse((await tester.storage())['flaglet:strays'] ?? '{}');
  const warnings = new Set(
    strays.map(({ where }) => where).filter((where) => !TO_LOOKALIKES.test(where)),
  );
  expect([...warnings], 'warnings after Reset all').toEqual(sample.strays ? [sample.strays] : []);
  if (strays.length) {
    await tester.button('Dismiss').click();
    await expect(tester.button('Dismiss')).toHaveCount(0);
  }
  if ((await tester.storage())['flaglet:overrides']) {
    await tester.stopWatching();
    await expectNow(own['/'], 'after Stop watching');
  }
  expect(Object.keys(await tester.storage()).filter((key) => key.startsWith('flaglet:'))).toEqual(
    [],
  );
}
