import { flagg, localStore } from 'flagg';
import { FlaggAdmin, FlaggProvider } from 'flagg/dist/react/index.js';
import { createElement as h } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';

let featureFlags;

export function prepare(names) {
  const definitions = Object.fromEntries(names.map((name) => [name, { default: true }]));
  featureFlags = flagg({ store: localStore(), definitions });
}

export function open() {
  const root = createRoot(document.body.appendChild(document.createElement('div')));
  flushSync(() => root.render(h(FlaggProvider, { featureFlags }, h(FlaggAdmin))));
}

export const firstSwitch = () => document.querySelector('.flagg-toggle');
export const searchBox = () => document.querySelector('.flagg-search');
export const firstName = () => document.querySelector('.flagg-flag__name')?.textContent;
export const switchState = () => firstSwitch().checked;
