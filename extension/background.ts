import browser, { type Runtime } from 'webextension-polyfill';
import { findLinkText } from '../shared/formats/stored/link.ts';
import { callFrame, listFrames, showOverlay } from './inject.ts';
import type { Message, Messages, PanelMessages, SiteMessages } from './messages.ts';
import { forgetLink, keepLink, keepPresets, keptLink, keptPresets } from './storage.ts';

type Handlers<Names extends keyof Messages> = {
  [Name in Names]: (...args: Parameters<Messages[Name]>) => Promise<ReturnType<Messages[Name]>>;
};

/** A private window neither reads nor adds to the presets that the extension stores. */
const isPrivate = async (tabId: number): Promise<boolean> =>
  (await browser.tabs.get(tabId)).incognito;

/** A script in a page is held to its real origin, whatever origin its message names. */
const siteHandlers = (tabId: number, senderOrigin?: string): Handlers<keyof SiteMessages> => ({
  badge: (text) => browser.action.setBadgeText({ tabId, text }),
  reopen: () => showOverlay(tabId, 'reopen'),
  keptLink: (origin) => keptLink(tabId, senderOrigin ?? origin),
  forgetLink: () => forgetLink(tabId),
  keptPresets: async (origin) =>
    (await isPrivate(tabId)) ? [] : keptPresets(senderOrigin ?? origin),
  async keepPresets(origin, changes) {
    if (!(await isPrivate(tabId))) await keepPresets(senderOrigin ?? origin, changes);
  },
});

const panelHandlers = (tabId: number): Handlers<keyof PanelMessages> => ({
  listFrames: () => listFrames(tabId),
  callFrame: (frameId, call) => callFrame(tabId, frameId, call),
  reloadTab: () => browser.tabs.reload(tabId),
  presetsOfEverySite: async () => ((await isPrivate(tabId)) ? [] : keptPresets()),
});

browser.runtime.onMessage.addListener(
  async (message: unknown, { tab, url = '' }: Runtime.MessageSender) => {
    const { name, args, tabId = -1 } = message as Message;
    const handlers = url.startsWith(browser.runtime.getURL(''))
      ? { ...siteHandlers(tabId), ...panelHandlers(tabId) }
      : siteHandlers(tab?.id ?? -1, new URL(url).origin);
    return Reflect.apply(Reflect.get(handlers, name), undefined, args);
  },
);

browser.action.onClicked.addListener(async ({ id: tabId = -1 }) => {
  try {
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
  const linkText = frameId === 0 && findLinkText(url);
  if (linkText) keepLink(tabId, { origin: new URL(url).origin, payload: linkText });
});

browser.tabs.onRemoved.addListener((tabId) => forgetLink(tabId));
