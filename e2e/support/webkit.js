// Playwright can drive only its own patched WebKit, so the real one goes through classic WebDriver.
import { spawn } from 'node:child_process';
import { expect } from '@playwright/test';
import { findWebKit } from '../../scripts/browsers.mjs';
import { readDist } from './paths.js';
import { startSite } from './site.js';

const OVERLAY = `document.querySelector('flaglet-overlay')?.shadowRoot`;

export async function launchWebKit() {
  const { driver, browser } = findWebKit();
  const spare = await startSite();
  spare.close();
  const { origin, port } = new URL(spare.origin);
  const child = spawn('xvfb-run', ['-a', driver, `--port=${port}`], {
    detached: true,
    stdio: 'ignore',
  });

  async function send(method, path, body) {
    const response = await fetch(origin + path, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw Error(`${value.error}: ${value.message}`);
    return value;
  }
  await expect(() => send('GET', '/status')).toPass({ intervals: [50] });
  const options = {
    binary: browser,
    args: ['--automation', '--javascript-can-open-windows-automatically=true'],
  };
  const { sessionId } = await send('POST', '/session', {
    capabilities: { alwaysMatch: { 'webkitgtk:browserOptions': options } },
  });
  return new WebKitTester(
    (method, path, body) => send(method, `/session/${sessionId}${path}`, body),
    () => process.kill(-child.pid),
  );
}

/** Someone using a bookmarklet in WebKit's current tab. It clicks by script, since pointer actions hang the driver. */
class WebKitTester {
  edition = 'bookmarklet.txt';

  constructor(send, close) {
    Object.assign(this, { send, close });
  }

  evaluate = (expression, ...args) =>
    this.send('POST', '/execute/sync', { script: `return ${expression}`, args });
  waitFor = (expression, ...args) =>
    expect(async () =>
      expect(await this.evaluate(`!!(${expression})`, ...args), expression).toBe(true),
    ).toPass({
      intervals: [20],
      timeout: 15_000,
    });
  text = () => this.evaluate(`${OVERLAY}?.querySelector('[role=dialog]')?.innerText`);
  height = () => this.evaluate(`${OVERLAY}.querySelector('[popover]').offsetHeight`);
  screenshot = async () => Buffer.from(await this.send('GET', '/screenshot'), 'base64');

  async visit(url) {
    await this.send('POST', '/url', { url });
    await this.open();
  }

  /** Follows the built `javascript:` URL. */
  async open() {
    await this.evaluate('void (location.href = arguments[0])', readDist(this.edition));
    await this.waitFor(`${OVERLAY}?.querySelector('[role=dialog]') && ${OVERLAY}.activeElement`);
  }

  #control = `[...${OVERLAY}?.querySelectorAll('button,input,summary') ?? []]
    .find((one) => (one.ariaLabel ?? one.textContent) === arguments[0])`;

  async click(name) {
    await this.waitFor(this.#control, name);
    await this.evaluate(`${this.#control}.click()`, name);
  }

  async fill(name, value) {
    await this.waitFor(this.#control, name);
    await this.evaluate(
      `Object.assign(${this.#control}, {value: arguments[1]}).dispatchEvent(new Event('input'))`,
      name,
      value,
    );
  }

  async reloadBy(action) {
    await this.evaluate('window.isOldLoad = true');
    await action();
    await this.waitFor(`!window.isOldLoad && document.readyState === 'complete'`);
    await this.open();
  }

  clickToReload = (name) => this.reloadBy(() => this.click(name));

  async clickForNewTab(name) {
    const handles = () => this.send('GET', '/window/handles');
    const known = await handles();
    await this.click(name);
    await expect.poll(handles).toHaveLength(known.length + 1);
    const handle = (await handles()).find((one) => !known.includes(one));
    await this.send('POST', '/window', { handle });
    await this.waitFor(`location.protocol === 'http:' && document.readyState === 'complete'`);
    await this.open();
  }
}
