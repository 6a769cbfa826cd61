export const FLAGS = JSON.stringify([
  { name: 'promo', description: 'Top strip', active: false },
  { name: 'chat', description: 'Support bubble', active: true },
  { name: 'maps', active: false },
]);

/** A map of switches, all off, named `flag-0` onwards. */
export const manyFlags = (count) =>
  JSON.stringify(Object.fromEntries(Array.from({ length: count }, (_, i) => [`flag-${i}`, false])));

/** The names that are on in the `flags` entry. */
export const activeFlags = async ({ page }) =>
  page.evaluate(() =>
    JSON.parse(localStorage.getItem('flags'))
      .filter(({ active }) => active)
      .map(({ name }) => name),
  );

export const STRICT_CSP = {
  'content-security-policy': "default-src 'none'; require-trusted-types-for 'script'",
};
