import { h, type VNode } from 'preact';
import browser from 'webextension-polyfill';
import { stringify } from '../shared/formats/json.ts';
import { mount } from '../shared/ui/mount.ts';
import { poll } from '../shared/ui/port.ts';
import { callPausedPage } from './breakpoint.ts';
import { callPage } from './call-page.ts';
import { editionWith } from './edition.ts';
import { senderFor } from './messages.ts';
import { withOtherFrames } from './other-frames.ts';
import { OtherPresets } from './other-presets.tsx';
import { clientFor } from './page-client.ts';
import { dropStaleMessage, fitWindow } from './panel-tools.ts';
import { createPort } from './port.ts';
import { KeptPresets } from './presets.tsx';

const { inspectedWindow, network, panels } = browser.devtools;

const serverScript = fetch('/page-server.js').then((response) => response.text());

function setTheme(name: string): void {
  document.documentElement.style.colorScheme = name === 'dark' ? 'dark' : 'light';
}

/** Firefox and the polyfill give `[result, error]`; Chromium's own `browser` gives the bare result. */
const evaluate = async (code: string): Promise<unknown> =>
  [await inspectedWindow.eval(code)].flat()[0];

/** Through DevTools, which unlike the background script also reaches a file, or a page at a breakpoint. */
async function callTop(call: string): Promise<unknown> {
  const ask = (): Promise<unknown> =>
    evaluate(`(call => (${callPage})(call) ?? (${callPausedPage})(call))(${stringify(call)})`);
  return (await ask()) ?? serverScript.then(evaluate).then(ask);
}

/** `devtools.ts` hides the document while another tab of DevTools is shown. */
function subscribe(listener: () => Promise<void>, signal: AbortSignal): void {
  const lookIfShown = async (): Promise<void> =>
    document.documentElement.hidden ? undefined : listener();
  poll(window, lookIfShown, signal);
  network.onNavigated.addListener(lookIfShown);
  new MutationObserver(lookIfShown).observe(document.documentElement, {
    attributeFilter: ['hidden'],
  });
}

setTheme(panels.themeName);
// Each browser has its own way to tell of a new theme.
panels.onThemeChanged?.addListener(setTheme);
chrome.devtools.panels.setThemeChangeHandler?.(setTheme);

const send = senderFor(inspectedWindow.tabId);
const Menu = (): VNode => (
  <KeptPresets send={send} isInvited>
    <OtherPresets send={send} />
  </KeptPresets>
);
const client = withOtherFrames(clientFor(callTop), send, () => page.refresh());
const port = createPort({ client, send, subscribe, isInvited: () => true });
const edition = editionWith({ Menu });
const tools = [dropStaleMessage, fitWindow, ...edition.tools];
const { signal } = new AbortController();
const { page } = mount(document.body, { edition: { ...edition, tools }, signal }, port);
page.refresh();
