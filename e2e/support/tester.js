import { expect } from '@playwright/test';
import { clickBookmarklet, clickToolbarIcon, EXTENSION_SHELLS, overlayOf } from './chromium.js';
import { awaitToggle } from './toggle.js';

const escapeRegExp = (text) => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');

/** A nested flag has its dotted path before its name. */
const named = (name) => ({ name: RegExp(`^(.*\\.)?${escapeRegExp(name)}$`) });

/** Someone using Flaglet on a page, through one shell: `bookmarklet` (the full edition), `compact`, `panel` or `toolbar`. */
export class Tester {
  constructor(shell, page, { devtools, panel } = {}) {
    Object.assign(this, { shell, page, devtools, panel });
  }

  /** Goes to the page, with these localStorage entries in place, and opens Flaglet. */
  async visit(url, entries) {
    await this.page.goto(url);
    if (entries) {
      await this.page.evaluate((all) => Object.assign(localStorage, all) && null, entries);
      await this.page.reload();
    }
    await this.open();
  }

  async open() {
    if (this.shell === 'panel') {
      this.ui = overlayOf(this.panel);
      await this.#awaitPanelRead();
    } else {
      await awaitToggle(this.page, () =>
        this.shell === 'toolbar'
          ? clickToolbarIcon(this.page)
          : clickBookmarklet(this.page, this.shell),
      );
      this.ui = overlayOf(this.page);
    }
    await expect(this.ui).toBeVisible();
  }

  /** Selects the tab of DevTools whose id ends like this. */
  showPanel = (ending = 'Flags') =>
    this.devtools.evaluate(async (wanted) => {
      const { InspectorView } = await import('./ui/legacy/legacy.js');
      const view = InspectorView.InspectorView.instance();
      await view.showPanel(view.tabbedPane.tabIds().find((id) => id.endsWith(wanted)));
    }, ending);

  /** An open list is redrawn only now and then. This one is of the page as it is now. */
  async reopen() {
    if (this.shell === 'panel') await this.panel.goto(this.panel.url());
    else await this.button('Close').click();
    await this.open();
  }

  /** The panel outlives a load, and shows the page before it until its next read. */
  async #awaitPanelRead() {
    const loadedAt = await this.page.evaluate(() => performance.timeOrigin);
    const shownLoad = async () => Number(await this.ui.getAttribute('data-load'));
    await expect.poll(shownLoad, { intervals: [50] }).toBeGreaterThanOrEqual(loadedAt);
  }

  button = (name) => this.ui.getByRole('button', { name, exact: true });
  switch = (name) => this.ui.getByRole('switch', named(name));
  field = (name) => this.ui.getByRole('textbox', named(name));
  search = () => this.ui.getByRole('searchbox', { name: 'Search flags' });
  status = () => this.ui.getByRole('status');
  row = (name) =>
    this.ui
      .getByRole('listitem')
      .filter({ has: (this.panel ?? this.page).getByLabel(named(name).name) });

  /** A boolean moves a switch; a string fills a text box. */
  async set(values) {
    const controls = Object.entries(values).map(([name, value]) => [
      typeof value === 'boolean' ? this.switch(name) : this.field(name),
      value,
    ]);
    // A row that came between aiming and clicking would move the others.
    for (const [control] of controls) await control.waitFor();
    for (const [control, value] of controls)
      await (typeof value === 'boolean' ? control.setChecked(value) : control.fill(value));
  }

  async apply() {
    await this.button('Apply').click();
    await expect(this.status()).toContainText('Applied');
  }

  /** Does something that reloads the page or opens it in a new tab, and opens Flaglet there. */
  async load(action, where = 'here') {
    if (where === 'here') await Promise.all([this.page.waitForEvent('load'), action()]);
    else {
      this.opener = this.page;
      [this.page] = await Promise.all([this.page.context().waitForEvent('page'), action()]);
      await this.page.waitForURL(/^http/);
    }
    await this.open();
  }

  /** Presses a button that reloads. The icon's overlay then comes back by itself. */
  async #reloadBy(name) {
    const press = () => this.button(name).click();
    if (this.shell !== 'toolbar') return this.load(press);
    await Promise.all([this.page.waitForEvent('load'), press()]);
    await expect(this.ui).toBeVisible();
  }

  applyAndReload = () => this.#reloadBy('Apply and reload');
  applyInNewTab = () => this.load(() => this.button('Apply in new tab').click(), 'tab');
  /** Whether every load gets the hook: from the extension, the app, or from a first tab that is still open. */
  get hasHook() {
    return (
      [...EXTENSION_SHELLS, 'early'].includes(this.shell) ||
      (!!this.opener && !this.opener.isClosed())
    );
  }

  /** For edits that need the hook, on a page that has none of its own. */
  applyWithHook = () => (this.hasHook ? this.applyAndReload() : this.applyInNewTab());
  applyAsOffered = async () =>
    (await this.button('Apply in new tab').count()) ? this.applyInNewTab() : this.applyAndReload();
  resetAll = () => this.#reloadBy('Reset all');
  reload = () => this.load(() => this.page.reload());

  async openMenu(section) {
    if ((await this.button('Menu').getAttribute('aria-expanded')) === 'false') {
      await this.button('Menu').click();
    }
    const closed = this.ui.locator('details:not([open]) > summary', { hasText: section });
    if (section && (await closed.count())) await closed.click();
  }

  async watchRequests() {
    await this.openMenu();
    if (this.hasHook) await this.#reloadBy('Watch requests');
    else await this.load(() => this.button('Watch requests').click(), 'tab');
  }

  async stopWatching() {
    await this.openMenu();
    // With no guard left, an app that clears sessionStorage takes the overlay's note to come back.
    await this.load(() => this.button('Stop watching').click());
  }

  /** Answers truthfully until the bisect ends, and gives the number of answers. */
  async answerBisect(isBroken) {
    for (let answers = 0; ; answers++) {
      // It asks only once it has seen its trial take effect.
      await expect(this.button('Good').or(this.button('Done'))).toBeVisible();
      if (await this.button('Done').count()) return answers;
      const verdict = (await isBroken()) ? 'Bad' : 'Good';
      await this.load(() => this.button(verdict).click());
    }
  }

  async addSource(kind, name) {
    await this.openMenu('Add a flag');
    await this.ui.getByLabel('Kind of source').selectOption(kind);
    await this.field('Key or global name').fill(name);
    await this.button('Add source').click();
    await expect(this.button('Add source')).toHaveCount(0);
  }

  async addFlag(name, value = 'true', collection = undefined) {
    await this.openMenu('Add a flag');
    if (collection) await this.ui.getByLabel('Add to').selectOption({ label: collection });
    await this.field('Flag name').fill(name);
    await this.field('Flag value').fill(value);
    await this.button('Add flag').click();
  }

  /** Presses a Copy button, and gives what a paste then yields. */
  async copy(button) {
    await this.openMenu();
    await this.button(button).click();
    await expect(this.status()).toContainText('Copied');
    const box = await this.page.evaluateHandle(() =>
      document.body.appendChild(document.createElement('textarea')),
    );
    await box.press('ControlOrMeta+v');
    return box.inputValue();
  }

  storage = async (kind = 'localStorage') =>
    JSON.parse(await this.page.evaluate(`JSON.stringify(${kind})`));

  /** localStorage without Flaglet's own keys. */
  async appStorage() {
    const entries = Object.entries(await this.storage());
    return Object.fromEntries(entries.filter(([key]) => !key.startsWith('flaglet:')));
  }
}
