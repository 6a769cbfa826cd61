/** The app on which the samples of 0.2 were made. `result` is all that it reads of its flags. */
export function serveShop(site) {
  site.json('/graphql', { data: { featureFlags: { sso: false } } });
  site.json('/cdn/flags.json', { maps: false });
  site.route('/boot', (_, response) =>
    response.writeHead(302, { location: '/cdn/flags.json' }).end(),
  );
  site.json('/sdk/evalx/env/contexts/e30', { beta: { value: false, version: 1 } });
  const feature_gates = { 3165387: { name: '3165387', value: false } };
  site.json('/v1/initialize', { has_updates: true, feature_gates, dynamic_configs: {} });
  return site.page(`<script id="boot" type="application/json">{"features":{"wallet":false}}</script>
    <div id="app" data-page='{"labs":{"reviews":false}}'></div>
    <script>
      __kit_a1b2c3 = {env: {PUBLIC_CHAT: 'false'}};
      __router = {matches: [{id: 'root'}, {data: {flags: {coupons: false}}}]};
      if (!document.cookie) document.cookie = 'feature_flags=%7B%22dark%22%3Afalse%7D';
      localStorage.toggles ??= 'aaa, bbb, ccc';
      sessionStorage.featureFlags ??= '{"layout":"grid"}';
      const get = (...args) => fetch(...args).then((response) => response.json());
      result = (async () => [
        JSON.parse(boot.text).features.wallet,
        JSON.parse(app.dataset.page).labs.reviews,
        __kit_a1b2c3.env.PUBLIC_CHAT === 'true',
        __router.matches[1].data.flags.coupons,
        document.cookie.includes('true'),
        !localStorage.getItem('toggles').includes('aaa'),
        sessionStorage.getItem('featureFlags').includes('list'),
        localStorage.getItem('flags') === '[{"name":"promo","active":true}]',
        (await get('/graphql', {method: 'POST', body: '{"operationName":"Flags"}'})).data.featureFlags.sso,
        (await get('/boot')).maps,
        (await get('/sdk/evalx/env/contexts/e30')).beta.value,
        (await get('/v1/initialize?k=client-a')).feature_gates[3165387].value,
      ])();
    </script>`);
}
