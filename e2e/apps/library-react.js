import { createRoot } from 'react-dom/client';

export * from 'flaglet/react';
export { createElement as h } from 'react';
export { hydrateRoot as hydrate } from 'react-dom/client';
export { renderToString } from 'react-dom/server.browser';

export const render = (container, element) => createRoot(container).render(element);
