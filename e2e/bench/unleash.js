import { initUnleashToolbar } from '@unleash/toolbar';
import styles from '@unleash/toolbar/toolbar.css?inline';
import { UnleashClient } from 'unleash-proxy-client';

let toolbar;

/** Its list is built while hidden, before the clock starts. */
export async function prepare(names) {
  document.head.append(Object.assign(document.createElement('style'), { textContent: styles }));
  const bootstrap = names.map((name) => ({
    name,
    enabled: true,
    variant: { name: 'disabled', enabled: false },
  }));
  const options = {
    url: origin,
    clientKey: 'k',
    appName: 'bench',
    disableRefresh: true,
    disableMetrics: true,
  };
  const client = initUnleashToolbar(new UnleashClient({ ...options, bootstrap }), {
    initiallyVisible: false,
  });
  await new Promise((resolve) => client.on('initialized', resolve));
  for (const name of names) client.isEnabled(name);
  toolbar = window.unleashToolbar;
  while (!toolbar.ui) await new Promise(requestAnimationFrame);
}

export const open = () => toolbar.show();
export const firstSwitch = () => document.querySelector('.ut-toggle-btn');
export const searchBox = () => document.querySelector('.ut-search-input');
export const firstName = () => document.querySelector('.ut-flag-name')?.textContent;
export const switchState = () => firstSwitch().ariaChecked;
