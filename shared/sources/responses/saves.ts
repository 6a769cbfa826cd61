/** An app that saves its settings back whole would make a tester's override everyone's. */
import { parse, type Raw, toRaw, toText } from '../../formats/json.ts';
import { findNodes } from '../../formats/nodes.ts';
import type { Override } from '../../formats/override.ts';
import { readValues } from '../../formats/patch.ts';
import { undoOverrides } from '../../formats/reversible.ts';
import { itemsOf, lastKeyOf, moved } from './collections.ts';
import type { Handed } from './handed.ts';

/** Where the collection came in the response, or else wherever the request has it: wrapped, or by itself. */
function homesIn(text: string, { home, seen, overrides }: Handed): string[][] {
  const isAsItCame = home.length
    ? readValues(text, [{ path: home }])[0] !== null
    : readValues(text, overrides).some((value) => value !== null);
  if (isAsItCame) return [home];
  const names = [...itemsOf(seen).keys()];
  return findNodes(text, (node, path) => {
    const [key, ownKey] = [lastKeyOf(path), lastKeyOf(home)];
    const items = itemsOf(node);
    return key && ownKey
      ? key === ownKey
      : names.length > 0 && names.every((name) => items.has(name));
  }).map(({ path }) => path);
}

/** A request's JSON with the app's own values in place of the overrides that it still holds. */
export function withOwnValues(
  text: string,
  handed: Handed[],
  onTakeOut: (override: Override) => void,
): string {
  if (typeof parse(text) !== 'object') return text;
  let raw: Raw = toRaw(text);
  const done = new Set<string>();
  for (const one of handed) {
    // Only the newest answer tells a flag's own value.
    const overrides = one.overrides.filter(
      ({ path }) => !done.has(`${path}`) && done.add(`${path}`),
    );
    for (const home of overrides.length ? homesIn(text, one) : []) {
      for (const override of overrides) {
        const next = undoOverrides(raw, moved([override], one.home, home));
        if (next !== raw) onTakeOut(override);
        raw = next;
      }
    }
  }
  return toText(raw as string);
}
