/** The app's own copies of responses in storage, such as a persisted query cache. */

import { isContainer, type Raw, stringify, toRaw, toText } from '../../formats/json.ts';
import { findNodes } from '../../formats/nodes.ts';
import { enforce, type Override } from '../../formats/override.ts';
import { patch } from '../../formats/patch.ts';
import { undoOverrides } from '../../formats/reversible.ts';
import type { Source } from '../../formats/source.ts';
import type { Copy, OverridesRecord } from '../../formats/stored/record.ts';
import { type CacheRule, deliver, type Hook, type PageWindow } from '../../page/hook.ts';
import { remember } from '../../page/learnt.ts';
import { entriesOf } from '../storage/entries.ts';
import { noteAnswer } from './answers.ts';
import { byHome, isCopy, markOf, moved, nest, valueAt } from './collections.ts';
import type { Handed, HandedList } from './handed.ts';

const MAX_COPIES = 50;
const IS_READ_THROUGH = /^(localStorage|sessionStorage|cookie):/;

const placeOf = ({ source, home, entry }: Copy): string => stringify([source, home, entry]);

export function addCopies(record: OverridesRecord, copies: Copy[]): void {
  const byPlace = new Map(
    [...(record.copies ?? []), ...copies].map((copy) => [placeOf(copy), copy]),
  );
  if (copies.length) record.copies = [...byPlace.values()].slice(-MAX_COPIES);
}

/** Those that the app made before there were overrides, and may read before it fetches again. */
export function findCopies(win: PageWindow, own: string, all: Override[]): Copy[] {
  return byHome(own, all).flatMap(({ home, overrides }) => {
    const model = valueAt(own, home);
    const { source } = overrides[0] as Override;
    return entriesOf(win)
      .filter(
        ({ text }) =>
          findNodes(text, (node, path) => isCopy(node, path, model, home, overrides)).length,
      )
      .map(({ source: entry }) => ({ source, home, entry, mark: markOf(model) }));
  });
}

export function copyRule(win: PageWindow, hook: Hook, handed: HandedList): CacheRule {
  const knownIn = (entry: Source): Copy[] =>
    hook.record.copies?.filter((copy) => copy.entry === entry) ?? [];

  function layOver(text: string, { source, home, mark }: Copy): string {
    const inHome = (hook.overrides.get(source) ?? []).filter(({ path }) =>
      home.every((step, at) => path[at] === step),
    );
    let raw = toRaw(text);
    for (const { path, node } of findNodes(text, (one) => markOf(one) === mark)) {
      const own = nest(home, node);
      const seen = patch(own, enforce(inHome)) ?? own;
      raw = patch(raw, enforce(moved(inHome, home, path)));
      handed.add(inHome, own, seen, { isFetched: false });
      if (!hook.responses.has(source)) noteAnswer(hook, source, { own, seen });
      deliver(hook, source, inHome);
    }
    return toText(raw as string);
  }

  function takeOut(entry: Source, raw: Raw, one: Handed, taken: Set<string>): Raw {
    const { source, home, seen, mark, overrides } = one;
    const known = knownIn(entry).find((copy) => placeOf(copy) === placeOf({ ...one, entry }));
    const found = findNodes(toText(raw as string), (node, path) =>
      known ? markOf(node) === markOf(seen) : isCopy(node, path, seen, home, overrides),
    );
    if (found.length && IS_READ_THROUGH.test(entry) && known?.mark !== mark)
      remember(win, hook, (record) => addCopies(record, [{ source, home, entry, mark }]));
    const fresh = found.filter(({ path }) => !taken.has(stringify([source, home, path])));
    for (const { path } of fresh) taken.add(stringify([source, home, path]));
    return undoOverrides(
      raw,
      fresh.flatMap(({ path }) => moved(overrides, home, path)),
    );
  }

  return {
    read: (entry, text) => text && knownIn(entry).reduce(layOver, text),
    write(entry, text) {
      if (!handed.all.length || !isContainer(text)) return text;
      /** Each copy is of one answer. */
      const taken = new Set<string>();
      return toText(
        handed.all.reduce((raw, one) => takeOut(entry, raw, one, taken), toRaw(text)) as string,
      );
    },
  };
}
