/** Tells the background script how many overrides this tab's site has. */
import { parseRecord, RECORD_KEY } from '../shared/formats/stored/record.ts';
import { subscribe } from '../shared/sources/changes.ts';

let shown = '';

function badgeText(): string {
  try {
    return String(parseRecord(localStorage.getItem(RECORD_KEY)).overrides.length || '');
  } catch {
    return '';
  }
}

/** Silent on a page with no overrides, so that browsing does not keep waking the background script. */
function report(): void {
  const text = badgeText();
  // Both browsers give this call a promise, so the polyfill need not load into every page.
  if (text !== shown) chrome.runtime.sendMessage(text);
  shown = text;
}

subscribe(report);
addEventListener('pageshow', ({ persisted }) => {
  // The browser clears the badge on navigation, even back to a page that it has kept alive.
  if (persisted) shown = '';
  report();
});
report();
