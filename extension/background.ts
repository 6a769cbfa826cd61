import browser, { type Runtime } from 'webextension-polyfill';
import { findPayload } from '../shared/formats/stored/link.ts';
import { callFrame, listFrames, showOverlay } from './inject.ts';
import type { Message, Messages } from './messages.ts';
import { forget, memorize, recall } from './tab-memory.ts';

type Handlers = {
  [Name in keyof Messages]: (
    ...args: Parameters<Messages[Name]>
  ) => Promise<ReturnType<Messages[Name]>>;
};

/** A page can make the overlay come back by itself, so that alone must not open the way to other origins. */
const handlersFor = (tabId: number, isInvited: boolean): Handlers => ({
  badge: (text) => browser.action.setBadgeText({ tabId, text }),
  reopen: () => showOverlay(tabId, 'reopen'),
  listFrames: async () => (isInvited ? listFrames(tabId) : []),
  callFrame: async (frameId, call) => (isInvited ? callFrame(tabId, frameId, call) : undefined),
  reloadTab: () => browser.tabs.reload(tabId),
  async keptLink(origin) {
    const link = await recall(tabId, 'link');
    return link?.origin === origin ? link.payload : undefined;
  },
  forgetLink: () => forget(tabId, ['link']),
});

browser.runtime.onMessage.addListener(
  async (message: unknown, { tab, url = '' }: Runtime.MessageSender) => {
    const { name, args, tabId: inspected } = message as Message;
    const isPanel = url.startsWith(browser.runtime.getURL(''));
    const tabId = (isPanel ? inspected : tab?.id) as number;
    const isInvited = isPanel || (await recall(tabId, 'openedOn')) === new URL(url).origin;
    return Reflect.apply(handlersFor(tabId, isInvited)[name], undefined, args);
  },
);

browser.action.onClicked.addListener(async ({ id, url = '' }) => {
  const tabId = id as number;
  try {
    await memorize(tabId, 'openedOn', new URL(url).origin);
    await showOverlay(tabId, 'toggle');
  } catch {
    await browser.action.setBadgeText({ tabId, text: '!' });
    await browser.action.setTitle({
      tabId,
      title: 'The browser lets no extension run on this page.',
    });
  }
});

// Before any redirect, while the address still tells which site the link is for.
browser.webNavigation.onBeforeNavigate.addListener(({ tabId, frameId, url }) => {
  const payload = frameId === 0 && findPayload(url);
  if (payload) memorize(tabId, 'link', { origin: new URL(url).origin, payload });
});

browser.tabs.onRemoved.addListener((tabId) => forget(tabId));
