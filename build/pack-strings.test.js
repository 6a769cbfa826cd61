import { expect, test } from 'vitest';
import { unpack } from '../bookmarklet/starter.ts';
import { packStrings } from './pack-strings.ts';

const TEMPLATE =
  // biome-ignore lint/suspicious/noTemplateCurlyInString: a script, as text
  '`a sentence\\n that is well worth packing, ${(1, 2)} and a second one, größe ${`${3}`}`';
const SCRIPT = `'use strict';
  class Shelf { #own = 1; constructor() { this.description = this.#own } get descriptions() { return 2 } }
  const description = 'description', item = { description, __proto__: { inherited: 1 }, 'description 2': 3 };
  const { description: taken = 0 } = new Shelf();
  report([
    item.description, item?.description, item.none?.description.description, item.inherited, taken,
    typeof'description', 'description'in item, new Shelf().descriptions, Object.keys(item), ${TEMPLATE},
    'an odd/text'.match(/(?:an? )?(?:odd|even)?\\/(?:text|word)?/gi), (function () { return this })(), 'a long text with the \\0 separator', 'a long text with half a pair, \\ud800',
  ])`;

const run = (script) => new Promise((report) => Function('report', script)(report));

test('a packed script does what it did, with its text out of the code', async () => {
  const packed = packStrings(SCRIPT, `var flaglet = { unpack: ${unpack} }`);
  expect(packed).not.toMatch(/worth packing|\.description\b/);
  expect(await run(packed)).toEqual(await run(SCRIPT));
});
