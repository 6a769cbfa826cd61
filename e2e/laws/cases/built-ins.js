// Pages that have taken the names of the browser's own classes and functions.

/** Runs in the page. It replaces every interface at once, so one that Flaglet takes up later is tried too. */
function replaceInterfaces(replacement) {
  const isInterface = (name) =>
    /^[A-Z]/.test(name) && window[name]?.prototype?.[Symbol.toStringTag] === name;
  // The language's own, without which neither an app nor the browser's driver would run.
  const NEEDED = /Array|Symbol|BigInt|Promise|^Map|^Set/;
  window.NativeXhr = XMLHttpRequest;
  for (const name of Object.getOwnPropertyNames(window).filter(isInterface)) {
    if (!NEEDED.test(name)) window[name] = replacement;
  }
}

const page = (id, replace, more) => ({
  id,
  head: `<script id="boot" type="application/json">{"features":{"maps":false}}</script>
    <script>window.__ENV = {chat: false}; ${replace}</script>`,
  storage: { flags: '{"promo":false}' },
  stored: { storage: { flags: '{"promo":true}' } },
  ...more,
});

const READ = `JSON.parse(localStorage.getItem('flags')).promo, __ENV.chat`;

const REPLACEMENTS = {
  'every interface undefined': `(${replaceInterfaces})(undefined)`,
  'every interface a function of the app’s': `(${replaceInterfaces})(function () { throw Error('Not the browser’s') })`,
  'a top-level const URL, and functions named Map, Proxy and open':
    'const URL = 1; function Map() {} function Proxy() {} function open() {}',
};

/** For every edition. */
export const takenNames = Object.entries({
  ...REPLACEMENTS,
  'a global named performance': 'var performance = 3',
}).map(([id, replace]) =>
  page(id, replace, {
    watch: false,
    app: `got(${READ})`,
    set: { promo: true, chat: true },
    after: [true, true],
  }),
);

export const takenNamesWatched = Object.entries(REPLACEMENTS).map(([id, replace]) =>
  page(`${id}, with requests`, replace, {
    routes: { '/api/flags': { sso: false } },
    app: `const get = () => fetch('/api/flags');
      const { value } = await (await get()).body.getReader().read();
      const request = new (window.NativeXhr ?? XMLHttpRequest)();
      request.open('GET', '/api/flags', false);
      request.send();
      await new Promise((done) => { onmessage = ({ data }) => done(data); postMessage(1) });
      const texts = [String.fromCharCode(...value), await (await (await get()).blob()).text(), request.responseText];
      got(${READ}, JSON.parse(boot.text).features.maps, (await (await get()).json()).sso, ...texts.map((text) => JSON.parse(text).sso))`,
    set: { promo: true, chat: true, maps: true, sso: true },
    after: Array(7).fill(true),
  }),
);
