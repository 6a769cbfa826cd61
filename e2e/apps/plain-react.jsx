// An app with no Flaglet code, which seeds and reads `flags` itself.
import { createElement as h } from 'react';
import { createRoot } from 'react-dom/client';

const DEFAULTS = [
  { name: 'promo', description: 'Top strip', active: false },
  { name: 'chat', description: 'Support bubble', active: true },
];

if (!localStorage.getItem('flags')) localStorage.setItem('flags', JSON.stringify(DEFAULTS));
const flags = JSON.parse(localStorage.getItem('flags'));
const isOn = (name) => flags.some((flag) => flag.name === name && flag.active);

createRoot(document.querySelector('main')).render(
  <h1>
    Shop{isOn('promo') && ' with promo'}
    {isOn('chat') && ' and chat'}
  </h1>,
);
