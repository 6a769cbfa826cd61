// The least that the full edition's code can cost: the browser gets all of
// Flaglet's code and runs none of it, and one unstyled row stands in for the interface.
import url from '../../dist/bookmarklet-full.txt?raw';

const ROW =
  '<input type="search"><span class="name">flag-0</span><input type="checkbox" role="switch">';
const code = url.replace('javascript:', '');
const idleUrl = `javascript:app.draw(function(){${code}%0A})`;

const find = (selector) => document.querySelector(selector);

export function prepare() {}

export function open() {
  location.href = idleUrl;
}

export function draw() {
  document.body.insertAdjacentHTML('beforeend', ROW);
  searchBox().oninput = () => {
    find('.name').textContent = `flag-${searchBox().value}`;
  };
}

export const firstSwitch = () => find('[role=switch]');
export const searchBox = () => find('[type=search]');
export const firstName = () => find('.name').textContent;
export const switchState = () => firstSwitch().checked;
