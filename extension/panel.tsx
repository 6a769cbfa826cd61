import { h, type VNode } from 'preact';
import browser from 'webextension-polyfill';
import { stringify } from '../shared/formats/json.ts';
import { mount } from '../shared/ui/mount.ts';
import { poll } from '../shared/ui/port.ts';
import { editionWith } from './edition.ts';
import { fitWindow } from './fit-window.ts';
import { linkTo } from './frame-link.ts';
import { senderFor } from './messages.ts';
import { withOtherFrames } from './other-frames.ts';
import { OtherPresets } from './other-presets.tsx';
import pageScript from './page.ts?script-text';
import { createPort } from './port.ts';
import { KeptPresets } from './presets.tsx';
import { dropStaleMessage } from './stale-message.ts';

const { inspectedWindow, network, panels } = browser.devtools;

function setTheme(name: string): void {
  document.documentElement.style.colorScheme = name === 'dark' ? 'dark' : 'light';
}

/** The page side is evaluated afresh for each call, and so leaves nothing in the page. */
async function callTop(call: string): Promise<string | undefined> {
  const code = `(() => {${pageScript};return location.origin + ' ' + flaglet.answer(${stringify(call)})})()`;
  // Firefox and the polyfill give `[result, error]`; Chromium's own `browser` gives the bare result.
  return [await inspectedWindow.eval(code)].flat()[0] as string | undefined;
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
const page = withOtherFrames(linkTo(callTop), send, () => survey.refresh());
const port = createPort({ page, send, subscribe, isInvited: () => true });
const edition = editionWith({ Menu });
const tools = [dropStaleMessage, fitWindow, ...edition.tools];
const { signal } = new AbortController();
const { survey } = mount(document.body, { edition: { ...edition, tools }, signal }, port);
survey.refresh();
