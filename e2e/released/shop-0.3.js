/** The app on which the samples of 0.3 and 0.4 were made. `result` is all that it reads of its flags. */
export function serveShop(site) {
  site.json('/api/orders', { props: { features: { wallet: false, coupons: true } } });
  site.json('/api/me', { name: 'Ann', labs: { reviews: false, maps: true } });
  site.json('/api/settings', { theme: 'light', experiments: { sso: false } });
  return site.page(`<script id="boot" type="application/json">{"features":{"wallet":false,"coupons":true}}</script>
    <script>window.__BOOT__ = {darkly: {beta: false, $flagsState: {beta: {version: 1}}, $valid: true}}</script>
    <script>
      localStorage.flags ??= '{"promo":false}';
      const get = (...args) => fetch(...args).then((response) => response.json());
      async function cached(url) {
        if (!localStorage.getItem('cache'))
          localStorage.setItem('cache', JSON.stringify({queries: [{url, data: await get(url)}]}));
        return JSON.parse(localStorage.getItem('cache')).queries[0].data;
      }
      result = (async () => [
        JSON.parse(localStorage.getItem('flags')).promo,
        JSON.parse(boot.text).features.wallet,
        (await get('/api/orders')).props.features.wallet,
        (await cached('/api/me')).labs.reviews,
        (await get('/api/settings')).experiments.sso,
        __BOOT__.darkly.beta,
      ])();
    </script>`);
}
