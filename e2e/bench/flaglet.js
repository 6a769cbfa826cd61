import url from '../../dist/bookmarklet-full.txt?raw';

const find = (selector) =>
  document.querySelector('flaglet-overlay')?.shadowRoot.querySelector(selector);

export function prepare(names) {
  localStorage.flags = JSON.stringify(names.map((name) => ({ name, active: true })));
}

/** Unlike the peers' time, this includes decoding, compiling and running all of the code. */
export function open() {
  location.href = url;
}

export const firstSwitch = () => find('[role=switch]');
export const searchBox = () => find('[type=search]');
export const firstName = () => find('.name')?.textContent;
export const switchState = () => firstSwitch().ariaChecked;

export async function close() {
  const press = (name) =>
    [...find('[role=dialog]').querySelectorAll('button')]
      .find((button) => (button.ariaLabel ?? button.textContent) === name)
      .click();
  press('Discard');
  await new Promise(requestAnimationFrame);
  press('Close');
}
