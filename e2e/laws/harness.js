// Holds an app to the three laws, by running it with and without Flaglet and comparing.
//
// The app is a module. It calls got(...values) whenever it reads its flags, or poll(read) to have that done
// again and again, and it has ended when the module has. until(isDone) waits.
//
//   app        the module                                   head      markup before it
//   routes     by path: a JSON body, or a function of {method, headers, body}
//   headers    of every route                               storage   localStorage before the first load
//   visits     more paths that serve the app                watch     false if it needs no Watch requests
//   set        what the tester does; by default, promo on. With null, the tester only looks
//   after      what the app then gets at each read; by default, true in place of its first value
//   stored     the entries that then hold an override       mayMiss   the override may miss, if the row says so
//   switches   the only rows, by the ends of their names    check     more to assert of the list
import { expect } from '@playwright/test';
import { serveCase } from './serve.js';

/** All that the app got, stored and sent in the page's present load. */
async function observe(page, requests) {
  const got = JSON.parse(await page.evaluate('finished'));
  const stored = await page.evaluate(() => {
    const appsOwn = (storage) =>
      Object.fromEntries(Object.entries(storage).filter(([key]) => !key.startsWith('flaglet:')));
    // As text, since the driver's own way needs globals that a case replaces.
    return JSON.stringify({
      storage: appsOwn(localStorage),
      session: appsOwn(sessionStorage),
      cookies: document.cookie.split('; ').sort(),
    });
  });
  return { got, ...JSON.parse(stored), sent: requests.splice(0) };
}

/** Loads the app twice, so that it starts from what it has stored. */
async function settle(page, { origin }, { storage }, requests) {
  if (storage) {
    await page.goto(`${origin}/blank`);
    await page.evaluate((entries) => void Object.assign(localStorage, entries), storage);
  }
  await page.goto(origin);
  await observe(page, requests);
  await page.reload();
  return observe(page, requests);
}

async function expectSwitches({ ui }, switches) {
  const names = () =>
    ui.getByRole('switch').evaluateAll((all) => all.map((one) => one.ariaLabel.split('.').pop()));
  await expect.poll(names).toEqual(switches);
  await expect(ui.getByRole('listitem')).toHaveCount(switches.length);
}

/** `plain` is a page that never meets Flaglet. */
export async function holdToLaws(sample, { tester, plain, site }) {
  const { visits = [], watch = true, set = { promo: true }, stored, mayMiss } = sample;
  const requests = [];
  await serveCase(site, sample, { requests });
  const now = () => observe(tester.page, requests);
  const own = { '/': await settle(plain, site, sample, requests) };
  for (const path of visits) {
    await plain.goto(site.origin + path);
    own[path] = await observe(plain, requests);
  }
  await plain.goto('about:blank');
  if (tester.shell === 'early') await serveCase(site, sample, { requests, hasEarly: true });

  // Looking changes nothing.
  expect(await settle(tester.page, site, sample, requests), 'idle').toEqual(own['/']);
  await tester.open();
  expect(await now(), 'with Flaglet open').toEqual({ ...own['/'], sent: [] });
  if (watch) {
    await tester.watchRequests();
    expect(await now(), 'while watching').toEqual(own['/']);
  }
  if (sample.switches) await expectSwitches(tester, sample.switches);
  await sample.check?.(tester);

  // In effect is true.
  async function expectOverridden(path) {
    const seen = await now();
    const expected = own[path].got.map(([, ...rest]) => sample.after ?? [true, ...rest]);
    const hasMissed = mayMiss && JSON.stringify(seen.got) !== JSON.stringify(expected);
    if (!hasMissed) {
      expect(seen, `overridden at ${path}`).toEqual({ ...own[path], got: expected, ...stored });
    }
    for (const name of Object.keys(set)) {
      const row = expect(tester.row(name));
      if (hasMissed) await row.toContainText(/Not in effect|Stored/);
      else await row.toContainText(tester.hasHook ? 'In effect' : 'Stored');
    }
  }
  if (set) {
    await tester.set(set);
    await tester.applyAsOffered();
    await expectOverridden('/');
    for (const path of [...visits, ...(visits.length ? ['/'] : [])]) {
      await tester.visit(site.origin + path);
      await expectOverridden(path);
    }
  }

  // Reset leaves no trace.
  await tester.resetAll();
  expect(await now(), 'after Reset all').toEqual(own['/']);
  if (watch) {
    await tester.stopWatching();
    expect(await now(), 'after Stop watching').toEqual(own['/']);
  }
  expect(await tester.storage()).toEqual(own['/'].storage);
}
