import browser from 'webextension-polyfill';
import { mount } from '../shared/ui/mount.tsx';
import { EDITION } from './edition.ts';
import { createPanelPort } from './panel-port.ts';

function setTheme(name: string): void {
  document.documentElement.style.colorScheme = name === 'dark' ? 'dark' : 'light';
}

setTheme(browser.devtools.panels.themeName);
// Each browser has its own way to tell of a new theme.
browser.devtools.panels.onThemeChanged?.addListener(setTheme);
chrome.devtools.panels.setThemeChangeHandler?.(setTheme);

mount(document.body, {
  port: createPanelPort(),
  edition: EDITION,
  signal: new AbortController().signal,
});
