const SAMPLES = {
  '/': 'Storage and config',
  '/routes.html': 'Flags with each route',
  '/vendor.html': 'A vendor',
};

export const get = async (url) => (await fetch(url)).json();

/** Draws the links to the samples, and what this one's app got. */
export function show(flags) {
  const element = (tag, props) => Object.assign(document.createElement(tag), props);
  const links = Object.entries(SAMPLES).map(([href, textContent]) =>
    element('a', { href, textContent, style: 'margin-right: 1em' }),
  );
  const got = element('pre', { textContent: JSON.stringify(flags, null, 2) });
  document.querySelector('main').replaceChildren(...links, got);
}
