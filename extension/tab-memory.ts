/** What the background script knows of each tab. It is in session storage, since the script may sleep. */
import browser from 'webextension-polyfill';

interface TabMemory {
  /** The origin on which the tester has clicked the icon. */
  openedOn: string;
  /** A shared link that the tab was sent to, which a sign-in would lose. */
  link: { origin: string; payload: string };
}

const FIELDS: (keyof TabMemory)[] = ['openedOn', 'link'];

export async function recall<Field extends keyof TabMemory>(
  tabId: number,
  field: Field,
): Promise<TabMemory[Field] | undefined> {
  const key = `${field}:${tabId}`;
  return (await browser.storage.session.get(key))[key] as TabMemory[Field] | undefined;
}

export const memorize = <Field extends keyof TabMemory>(
  tabId: number,
  field: Field,
  value: TabMemory[Field],
): Promise<void> => browser.storage.session.set({ [`${field}:${tabId}`]: value });

export const forget = (tabId: number, fields = FIELDS): Promise<void> =>
  browser.storage.session.remove(fields.map((field) => `${field}:${tabId}`));
