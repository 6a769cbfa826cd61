import browser from 'webextension-polyfill';

browser.devtools.panels.create('Flags', '/extension/icons/32.png', '/extension/panel.html');
