// Finds the browsers for the tests. Run as a script, it installs those that are missing.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const E2E = fileURLToPath(new URL('../e2e/', import.meta.url));

/** @param {string[]} names */
function onPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** @param {string} setting */
function fromSetting(setting) {
  const path = process.env[setting];
  if (path && !existsSync(path)) throw Error(`${setting} is set to ${path}, which does not exist.`);
  return path || undefined;
}

/** Branded Google Chrome will not do: it ignores --load-extension. */
export function findChromium() {
  const playwrights = () => createRequire(E2E)('@playwright/test').chromium.executablePath();
  return (
    fromSetting('FLAGLET_CHROMIUM') ??
    onPath(['chromium', 'chromium-browser']) ??
    [playwrights()].find(existsSync)
  );
}

/** Chromium with no window around it: a third quicker to drive, but it takes no extension. */
export const findHeadlessShell = () => onPath(['chromium-headless-shell']);

/** For Selenium. */
export const findChromeDriver = () => onPath(['chromedriver']);

export function findFirefox() {
  const usual = [
    '/Applications/Firefox.app/Contents/MacOS/firefox',
    'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
  ];
  return (
    fromSetting('FLAGLET_FIREFOX') ?? onPath(['firefox-esr', 'firefox']) ?? usual.find(existsSync)
  );
}

/** WebKitGTK's driver and its browser, which need a display. */
export function findWebKit() {
  const driver = onPath(['WebKitWebDriver']);
  if (!driver || !onPath(['xvfb-run']) || !onPath(['xauth'])) return undefined;
  const browser = readdirSync('/usr/lib')
    .flatMap((folder) =>
      ['4.1', '4.0'].map((api) => `/usr/lib/${folder}/webkit2gtk-${api}/MiniBrowser`),
    )
    .find(existsSync);
  return browser && { driver, browser };
}

/** @param {string} what @param {string} command */
function install(what, command) {
  console.log(`Installing ${what}: ${command}`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  try {
    execSync(command, { cwd: E2E, env, stdio: ['ignore', 'ignore', 'inherit'] });
  } catch {
    throw Error(`That failed. Run it yourself in ${E2E}, then try again: ${command}`);
  }
}

function installMissing() {
  const missing = [
    !findChromium() && 'chromium',
    !findHeadlessShell() && 'chromium-headless-shell',
    !findChromeDriver() && 'chromium-driver',
    !findFirefox() && 'firefox-esr',
    !findWebKit() && 'webkit2gtk-driver xvfb xauth',
  ].filter(Boolean);
  if (missing.length && process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    const command = `apt-get update && apt-get install -y --no-install-recommends ${missing.join(' ')} fonts-dejavu-core`;
    install(`Debian's ${missing.join(' and ')}`, command);
  }
  if (!findChromium())
    install("Playwright's Chromium", 'npx playwright install --no-shell chromium');
  if (!findWebKit()) {
    const need = "It needs Debian's webkit2gtk-driver, xvfb and xauth.";
    if (process.env.CI) throw Error(`WebKit was not found, and CI may not leave it out. ${need}`);
    console.warn(`WebKit was not found, so its tests are left out. ${need}`);
  }
  if (!findFirefox()) {
    throw Error(
      'Firefox was not found. Run "npx @puppeteer/browsers install firefox@stable" and set FLAGLET_FIREFOX to the path that it prints.',
    );
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  try {
    installMissing();
  } catch (error) {
    console.error(error.message);
    process.exitCode = 1;
  }
}
