import browser from 'webextension-polyfill';

/** Only this DevTools page hears when the panel is hidden, so it passes that on through the `hidden` attribute. */
async function createPanel(): Promise<void> {
  const panel = await browser.devtools.panels.create(
    'Flags',
    '/extension/icons/32.png',
    '/extension/panel.html',
  );
  let shown: Window | undefined;
  panel.onShown.addListener((win) => {
    shown = win;
    win.document.documentElement.hidden = false;
  });
  panel.onHidden.addListener(() => {
    if (shown) shown.document.documentElement.hidden = true;
  });
}

createPanel();
