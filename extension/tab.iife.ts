/** Tells the background script how many overrides this tab's site has, and when the overlay is to come back. */
import { withoutFollowers } from '../shared/formats/override.ts';
import { parseRecord, RECORD_KEY } from '../shared/formats/stored/record.ts';
import { tabView } from '../shared/formats/stored/view.ts';
import { subscribe } from '../shared/page/changes.ts';
import { senderFor } from './messages.ts';

const send = senderFor();
let shown = '';

function badgeText(): string {
  try {
    const { overrides } = parseRecord(localStorage.getItem(RECORD_KEY));
    return String(withoutFollowers(overrides).length || '');
  } catch {
    return '';
  }
}

/** Sends only changes, so a page with no overrides sends nothing. */
function report(): void {
  const text = badgeText();
  if (text !== shown) send('badge', text);
  shown = text;
}

function start(): void {
  subscribe(report);
  addEventListener('pageshow', ({ persisted }) => {
    // The browser clears the badge on navigation, even back to a page that it has kept alive.
    if (persisted) shown = '';
    report();
  });
  report();
  if (tabView(window).reopen) send('reopen');
}

// Until a prerendered page is shown, the tab and its badge are another page's.
if (Reflect.get(document, 'prerendering')) document.addEventListener('prerenderingchange', start);
else start();
