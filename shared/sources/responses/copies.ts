/** The app's own copies of whole responses in storage, such as a persisted query cache. */

import { liesIn, type Path } from '../../formats/edit.ts';
import { sameValue, stringify } from '../../formats/json.ts';
import { findNodes } from '../../formats/nodes.ts';
import { flagIdOf, type StoredOverride } from '../../formats/override.ts';
import { nameOf, prefixOf, type Source } from '../../formats/source.ts';
import { fingerprint } from '../../formats/splice.ts';
import type { Copy, OverridesRecord } from '../../formats/stored/record.ts';
import type { Hook, PageWindow } from '../../page/hook.ts';
import { remember } from '../../page/learnt.ts';
import type { CachePolicy } from '../caches/databases.ts';
import { noteStrays } from '../caches/strays.ts';
import { entriesOf } from '../storage/entries.ts';
import { giveText, patchText, VALID_JSON } from '../text.ts';
import {
  fingerprintOfKeys,
  namesIn,
  nest,
  pastEnvelope,
  printingsAt,
  textAt,
  valueAt,
} from './collections.ts';
import { noteResponse } from './patch.ts';
import type { PatchedResponse, PatchedResponses } from './patched.ts';

const MAX_COPIES = 50;

const keyOf = ({ source, entry }: Copy): string => `${source}\0${entry}`;

export function addCopies(record: OverridesRecord, copies: Copy[]): void {
  const replaced = new Set(copies.map(keyOf));
  const others = (record.copies ?? []).filter((copy) => !replaced.has(keyOf(copy)));
  if (copies.length) record.copies = [...others, ...copies].slice(-MAX_COPIES);
}

function copyOf(source: Source, own: string, collectionPath: Path, entry: Source): Copy {
  const value = valueAt(own, collectionPath);
  return {
    source,
    home: collectionPath,
    entry,
    mark: fingerprintOfKeys(value),
    answer: fingerprint(stringify(value)),
  };
}

export const holdsResponse = (text: string, response: string): boolean =>
  printingsAt(response, pastEnvelope(response)).some((printing) => text.includes(printing));

/** Those that the app made before there were overrides, and may read before it fetches again. */
export const findCopies = (win: PageWindow, source: Source, own: string): Copy[] =>
  entriesOf(win)
    .filter(({ text }) => holdsResponse(text, own))
    .map((entry) => copyOf(source, own, pastEnvelope(own), entry.source));

/** The same overrides, for a part of a response that lies at another path. */
const moved = (overrides: StoredOverride[], from: Path, to: Path): StoredOverride[] =>
  overrides.map((override) => ({
    ...override,
    path: [...to, ...override.path.slice(from.length)],
  }));

const printed = new WeakMap<PatchedResponse, { part: Path; seen: string[] }>();

function printingsOf(one: PatchedResponse): { part: Path; seen: string[] } {
  let known = printed.get(one);
  if (!known) {
    const part = one.part ?? pastEnvelope(one.seen);
    known = { part, seen: printingsAt(one.seen, part) };
    printed.set(one, known);
  }
  return known;
}

export function copyPolicy(win: PageWindow, hook: Hook, patched: PatchedResponses): CachePolicy {
  function patchCopy(
    text: string,
    { source, home: collectionPath, mark, answer: contentHash }: Copy,
  ): string {
    const overrides = (hook.overrides.get(source) ?? []).filter(({ path }) =>
      liesIn(path, collectionPath),
    );
    // Release 0.3 knew a copy by its names alone.
    const isCopy = (node: object): boolean =>
      fingerprintOfKeys(node) === mark &&
      (contentHash === undefined
        ? namesIn(node).length > 0
        : fingerprint(stringify(node)) === contentHash);
    const [copy, twin] = overrides.length ? findNodes(text, isCopy) : [];
    if (!copy || twin) return text;
    const own = nest(collectionPath, copy.node);
    const seen = giveText(hook, source, own, { encoding: VALID_JSON, overrides });
    patched.add({ source, own, seen, overrides, part: collectionPath });
    if (!hook.responses.has(source)) noteResponse(hook, source, { own, seen });
    return patchText(text, moved(overrides, collectionPath, copy.path)).text ?? text;
  }

  /** Another response looked the same to the app, and had other values of its own. */
  function hasRival(one: PatchedResponse, all: PatchedResponse[]): boolean {
    const { part } = printingsOf(one);
    const others = [
      // What was fetched is newer than any copy of it.
      ...all.filter(({ source, parameters }) => source !== one.source || parameters),
      ...[...hook.responses].flatMap(([source, noted]) => (source === one.source ? [] : noted)),
    ];
    const [own, seen] = [textAt(one.own, part), textAt(one.seen, part)];
    return others.some(
      (other) =>
        !!other.seen &&
        other.seen.length < 2 * one.seen.length &&
        sameValue(textAt(other.seen, part), seen) &&
        !sameValue(textAt(other.own ?? '', part), own),
    );
  }

  function takeOut(entry: Source, text: string, before: string): string {
    const { all } = patched;
    return all.reduce((rest, one) => {
      const { part, seen } = printingsOf(one);
      const found = seen.findIndex((printing) => rest.includes(printing));
      const printing = seen[found];
      if (!printing) return rest;
      const isAsStored = one.own !== one.seen && before.includes(printing);
      if (isAsStored || hasRival(one, all)) return rest;
      const copy = copyOf(one.source, one.own, part, entry);
      if (!hook.record.copies?.some((known) => stringify(known) === stringify(copy)))
        remember(win, hook, (record) => addCopies(record, [copy]));
      const own = printingsAt(one.own, part)[found] ?? textAt(one.own, part);
      return rest.replaceAll(printing, () => own ?? printing);
    }, text);
  }

  return {
    read: (entry, text) =>
      text &&
      (hook.record.copies ?? []).filter((copy) => copy.entry === entry).reduce(patchCopy, text),
    write(entry, text, before) {
      const own = takeOut(entry, text, before ?? '');
      // A reset reaches the places that the tester has ticked.
      const ticked = hook.overrides.get(entry)?.map(flagIdOf) ?? [];
      const strays = patched.tracesIn(own, before ?? '').filter((flag) => !ticked.includes(flag));
      noteStrays(win, hook, strays, `${prefixOf(entry)} ${nameOf(entry)}`);
      return own;
    },
    isNeeded: () => !patched.isEmpty,
    heldIn: (text) => patched.tracesIn(text),
  };
}
