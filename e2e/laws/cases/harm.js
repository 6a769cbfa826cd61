// Pages that Flaglet must not break.
export const fetched = (path) => `(await (await fetch('${path}')).json())`;
export const FLAGS = { '/api/flags': { promo: false } };

export const harm = [
  {
    id: 'a page with a global named URL',
    routes: FLAGS,
    head: `<script>var URL = '/api/'</script>`,
    app: `got(${fetched('/api/flags')}.promo)`,
  },
  {
    id: 'a page with a global named Storage',
    head: '<script>var Storage = {save() {}}</script>',
    app: `localStorage.getItem('flags') ?? localStorage.setItem('flags', '{"promo":false}');
      got(JSON.parse(localStorage.getItem('flags')).promo)`,
    stored: { storage: { flags: '{"promo":true}' } },
  },
  {
    id: 'a page that hides EventSource',
    set: null,
    head: '<script>window.EventSource = undefined</script>',
    app: `const event = await new Promise((done) => { onmessage = done; postMessage('hello') }); got(event.data)`,
  },
  {
    id: 'Sentry adds its trace header',
    routes: { ...FLAGS, '/api/orders': ({ headers }) => ({ isTraced: 'sentry-trace' in headers }) },
    app: `import * as Sentry from '@sentry/browser';
      const integrations = [Sentry.browserTracingIntegration({ linkPreviousTrace: 'off' })];
      Sentry.init({dsn: location.origin.replace('//', '//key@') + '/1', integrations, tracesSampleRate: 1});
      const { isTraced } = ${fetched('/api/orders')};
      if (!isTraced) throw Error('Sentry does not trace fetch');
      got(${fetched('/api/flags')}.promo)`,
  },
  {
    id: 'a locked body cannot be read',
    set: null,
    routes: FLAGS,
    app: `const response = await fetch('/api/flags');
      response.body.getReader();
      got(await response.text().then(() => 'read', (error) => error.name))`,
  },
  {
    id: 'a sign-out that removes each key',
    head: '<script>window.__ENV = {promo: false}</script>',
    visits: ['/again'],
    app: 'got(__ENV.promo); for (const key of Object.keys(localStorage)) localStorage.removeItem(key)',
  },
  {
    id: 'a sign-out that removes keys until there are none',
    head: '<script>window.__ENV = {promo: false}</script>',
    visits: ['/again'],
    app: `while (localStorage.length) localStorage.removeItem(localStorage.key(0));
      got(__ENV.promo, localStorage.length)`,
  },
];
