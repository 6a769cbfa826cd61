/** The shared link that a tab was sent to, which a sign-in would lose. In session storage, since the script may sleep. */
import browser from 'webextension-polyfill';

interface Link {
  origin: string;
  payload: string;
}

const keyOf = (tabId: number): string => `link:${tabId}`;

export const keepLink = (tabId: number, link: Link): Promise<void> =>
  browser.storage.session.set({ [keyOf(tabId)]: link });

export async function keptLink(tabId: number, origin: string): Promise<string | undefined> {
  const link = (await browser.storage.session.get(keyOf(tabId)))[keyOf(tabId)] as Link | undefined;
  return link?.origin === origin ? link.payload : undefined;
}

export const forgetLink = (tabId: number): Promise<void> =>
  browser.storage.session.remove(keyOf(tabId));
