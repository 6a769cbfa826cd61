import { findChromium } from '../../scripts/browsers.mjs';

/** Each new window would spend over a second of CPU on loading its address bar's pop-ups. */
const UNUSED_FEATURES = ['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup'];

/** Our switch replaces Playwright's own. These of its features upset automation or call out. */
const UPSETTING_FEATURES = [
  'AimEnabled',
  'AvoidCorsURLLoaderRestartOnRedirect',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  // Without it, another site's frame is denied storage, as when third-party cookies are blocked.
  'ThirdPartyStoragePartitioning',
];

/** How Playwright is to start Chromium, with any more switches. */
export const chromiumOptions = (...args) => ({
  executablePath: findChromium(),
  args: [`--disable-features=${[...UNUSED_FEATURES, ...UPSETTING_FEATURES]}`, ...args],
});
