import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, expect } from '@playwright/test';
import { chromiumOptions } from './launch.js';
import { DIST, E2E } from './paths.js';

export function launchWithExtension({ devtools, folder = join(DIST, 'chrome'), ...options } = {}) {
  return chromium.launchPersistentContext('', {
    ...chromiumOptions(
      `--load-extension=${folder}`,
      `--disable-extensions-except=${folder}`,
      '--enable-unsafe-extension-debugging',
      ...(devtools ? ['--auto-open-devtools-for-tabs', '--window-size=1500,900'] : []),
    ),
    ...options,
  });
}

/** By the name of the shell that they are. */
export const BOOKMARKLETS = {
  bookmarklet: join(DIST, 'bookmarklet-full.txt'),
  /** The same, on an app that loads early.js. */
  early: join(DIST, 'bookmarklet-full.txt'),
  compact: join(DIST, 'bookmarklet.txt'),
  0.1: join(E2E, 'released/bookmarklet-0.1.txt'),
  0.2: join(E2E, 'released/bookmarklet-0.2.txt'),
  0.3: join(E2E, 'released/bookmarklet-0.3.txt'),
  0.4: join(E2E, 'released/bookmarklet-0.4.txt'),
};

export const EXTENSION_SHELLS = ['toolbar', 'panel'];

/** Runs the built `javascript:` URL, as a click on the bookmark does. */
export async function clickBookmarklet(page, shell = 'bookmarklet') {
  const session = await page.context().newCDPSession(page);
  await session.send('Page.navigate', { url: readFileSync(BOOKMARKLETS[shell], 'utf8') });
  await session.detach();
}

export const overlayOf = (page) => page.getByRole('dialog', { name: 'Flags', exact: true });

export const isDevTools = (page) => page.url().startsWith('devtools://');

/** A tab in a new profile with the extension and, if asked for, the Flags panel open beside it. */
export async function openExtensionTab(options) {
  const context = await launchWithExtension(options);
  await awaitListening(context);
  const page = context.pages().find((one) => !isDevTools(one));
  if (!options?.devtools) return { page };
  await expect.poll(() => context.pages().some(isDevTools)).toBe(true);
  const devtools = context.pages().find(isDevTools);
  return { page, devtools, panel: await openPanel(devtools) };
}

/** A profile that lets the extension into private windows. */
export async function launchForPrivateWindows() {
  const profile = await chromium.launchPersistentContext('', {
    ...chromiumOptions('--enable-unsafe-extension-debugging'),
    ignoreDefaultArgs: ['--disable-extensions'],
  });
  const session = await profile.browser().newBrowserCDPSession();
  await session.send('Extensions.loadUnpacked', {
    path: join(DIST, 'chrome'),
    enableInIncognito: true,
  });
  await awaitListening(profile);
  return profile;
}

export async function openPrivateWindow(profile) {
  const background = await backgroundOf(profile);
  const [page] = await Promise.all([
    profile.waitForEvent('page'),
    background.evaluate(() => chrome.windows.create({ incognito: true, url: 'about:blank' })),
  ]);
  return page;
}

/** A click on the icon is lost until the newly installed extension listens for it. */
async function awaitListening(context) {
  const background = await backgroundOf(context);
  await expect
    .poll(() => background.evaluate('globalThis.chrome?.action?.onClicked.hasListeners()'))
    .toBe(true);
}

/** Selects the Flags tab in the real DevTools, and gives its frame. */
async function openPanel(devtools) {
  await devtools.waitForLoadState();
  const showFlags = async () => {
    const { InspectorView } = await import('./ui/legacy/legacy.js');
    const view = InspectorView.InspectorView.maybeGetInspectorViewInstance();
    const id = view?.tabbedPane.tabIds().find((tab) => tab.endsWith('Flags'));
    if (id) await view.showPanel(id);
    return !!id;
  };
  await expect.poll(() => devtools.evaluate(showFlags), { timeout: 30_000 }).toBe(true);
  const findFrame = () => devtools.frames().find((frame) => frame.url().endsWith('/panel.html'));
  await expect.poll(findFrame).toBeTruthy();
  await overlayOf(findFrame()).waitFor();
  return findFrame();
}

/** Clicks the extension's toolbar icon for a page. */
export async function clickToolbarIcon(page) {
  const context = page.context();
  const id = new URL((await backgroundOf(context)).url()).host;
  const session = await context.browser().newBrowserCDPSession();
  const { targetInfos } = await session.send('Target.getTargets', { filter: [{ type: 'tab' }] });
  const { targetId } = targetInfos.find(({ url }) => url === page.url());
  await session.send('Extensions.triggerAction', { id, targetId });
  await session.detach();
}

export const backgroundOf = async (context) =>
  context.serviceWorkers()[0] ?? context.waitForEvent('serviceworker');
