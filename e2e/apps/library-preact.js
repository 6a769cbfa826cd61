import * as preact from 'preact';

export * from 'flaglet/preact';
export { h } from 'preact';
export { renderToString } from 'preact-render-to-string';

export const render = (container, element) => preact.render(element, container);
export const hydrate = (container, element) => preact.hydrate(element, container);
