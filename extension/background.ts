import browser, { type Runtime } from 'webextension-polyfill';

browser.runtime.onMessage.addListener((text: unknown, { tab }: Runtime.MessageSender) => {
  browser.action.setBadgeText({ tabId: tab?.id, text: String(text) });
  return undefined;
});

browser.action.onClicked.addListener(async ({ id: tabId }) => {
  try {
    const target = { tabId: tabId as number };
    await browser.scripting.executeScript({ target, files: ['overlay.js'], world: 'MAIN' });
  } catch {
    await browser.action.setBadgeText({ tabId, text: '!' });
    await browser.action.setTitle({
      tabId,
      title: 'The browser lets no extension run on this page.',
    });
  }
});
