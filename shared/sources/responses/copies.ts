/** The app's own copies of whole answers in storage, such as a persisted query cache. */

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
import { noteAnswer } from './answers.ts';
import {
  markOf,
  namesIn,
  nest,
  pastEnvelope,
  spellingsAt,
  textAt,
  valueAt,
} from './collections.ts';
import type { PatchedAnswer, PatchedAnswers } from './patched.ts';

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
    mark: markOf(value),
    answer: fingerprint(stringify(value)),
  };
}

export const holdsAnswer = (text: string, answer: string): boolean =>
  spellingsAt(answer, pastEnvelope(answer)).some((spelling) => text.includes(spelling));

/** Those that the app made before there were overrides, and may read before it fetches again. */
export const findCopies = (win: PageWindow, source: Source, own: string): Copy[] =>
  entriesOf(win)
    .filter(({ text }) => holdsAnswer(text, own))
    .map((entry) => copyOf(source, own, pastEnvelope(own), entry.source));

/** The same overrides, for a part of an answer that lies at another path. */
const moved = (overrides: StoredOverride[], from: Path, to: Path): StoredOverride[] =>
  overrides.map((override) => ({
    ...override,
    path: [...to, ...override.path.slice(from.length)],
  }));

const spelled = new WeakMap<PatchedAnswer, { part: Path; seen: string[] }>();

function spellingsOf(one: PatchedAnswer): { part: Path; seen: string[] } {
  let known = spelled.get(one);
  if (!known) {
    const part = one.part ?? pastEnvelope(one.seen);
    known = { part, seen: spellingsAt(one.seen, part) };
    spelled.set(one, known);
  }
  return known;
}

export function copyRule(win: PageWindow, hook: Hook, patched: PatchedAnswers): CachePolicy {
  function patchCopy(text: string, { source, home: collectionPath, mark, answer }: Copy): string {
    const overrides = (hook.overrides.get(source) ?? []).filter(({ path }) =>
      liesIn(path, collectionPath),
    );
    // Release 0.3 knew a copy by its names alone.
    const isCopy = (node: object): boolean =>
      markOf(node) === mark &&
      (answer === undefined ? namesIn(node).length > 0 : fingerprint(stringify(node)) === answer);
    const [copy, twin] = overrides.length ? findNodes(text, isCopy) : [];
    if (!copy || twin) return text;
    const own = nest(collectionPath, copy.node);
    const seen = giveText(hook, source, own, { encoding: VALID_JSON, overrides });
    patched.add({ source, own, seen, overrides, part: collectionPath });
    if (!hook.responses.has(source)) noteAnswer(hook, source, { own, seen });
    return patchText(text, moved(overrides, collectionPath, copy.path)).text ?? text;
  }

  /** Another answer looked the same to the app, and had other values of its own. */
  function hasRival(one: PatchedAnswer, all: PatchedAnswer[]): boolean {
    const { part } = spellingsOf(one);
    const others = [
      // What was fetched is newer than any copy of it.
      ...all.filter(({ source, question }) => source !== one.source || question),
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
      const { part, seen } = spellingsOf(one);
      const found = seen.findIndex((spelling) => rest.includes(spelling));
      const spelling = seen[found];
      if (!spelling) return rest;
      const isAsStored = one.own !== one.seen && before.includes(spelling);
      if (isAsStored || hasRival(one, all)) return rest;
      const copy = copyOf(one.source, one.own, part, entry);
      if (!hook.record.copies?.some((known) => stringify(known) === stringify(copy)))
        remember(win, hook, (record) => addCopies(record, [copy]));
      const own = spellingsAt(one.own, part)[found] ?? textAt(one.own, part);
      return rest.replaceAll(spelling, () => own ?? spelling);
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
