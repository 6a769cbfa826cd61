/** A test never fails in silence. */

import { nearest } from '../../formats/nearest.ts';
import { idOf, type Setting } from '../../formats/override.ts';
import { BY_NAME } from '../../formats/source.ts';
import { identify, namesOf } from '../../places/identity.ts';
import { ALL_SOURCES } from '../../sources/all.ts';
import { type ListedFlag, ownOf, type SourceKind, valuesAt } from '../../sources/kind.ts';
import { kindOf } from '../../sources/kinds.ts';
import { sameOriginFrames } from '../../store/frames.ts';
import type { Page } from '../../store/page.ts';
import { createStore } from '../../store/store.ts';

/** Flags may still be on their way until the page has made no request for this long. */
const QUIET_MS = 500;

export function warnOfMisses(settings: Setting[]): void {
  const { setTimeout, performance, console } = window;
  let requests = -1;
  function check(): void {
    const before = requests;
    requests = performance.getEntriesByType('resource').length;
    if (before !== requests) setTimeout(check, QUIET_MS);
    else for (const warning of findMisses(settings)) console.warn(`Flaglet: ${warning}`);
  }
  addEventListener('load', check, { once: true });
}

function flagsOf({ readings, record }: Page): ListedFlag[] {
  return readings.flatMap((reading) => {
    const { source } = reading;
    const kind = kindOf(ALL_SOURCES, source) as SourceKind;
    try {
      return reading.seen
        ? kind
            .list(source, ownOf(kind, reading, record), record)
            .flags.map((flag) => ({ ...flag, source }))
        : [];
    } catch {
      // It is not flags.
      return [];
    }
  });
}

function findMisses(settings: Setting[]): string[] {
  const store = createStore(window, { sources: ALL_SOURCES, frames: sameOriginFrames });
  const top = store.read('');
  const pages = [top, ...top.frames.slice(1).map((frame) => store.read(frame))];
  const readings = pages.flatMap((page) => page.readings).filter(({ seen }) => seen);
  const flags = pages.flatMap(flagsOf);
  const followers = pages.flatMap(({ record }) =>
    record.overrides.filter(({ follows }) => follows),
  );
  const names = [
    ...new Set([...flags.flatMap(namesOf), ...followers.map((one) => identify(one).name)]),
  ];
  const help = (name: string, known: string[]): string =>
    known.length ? ` Did you mean "${nearest(name, known)}"?` : '';

  function missOfName(setting: Setting): string | undefined {
    const name = setting.path[0] as string;
    const found = flags.find((flag) => namesOf(flag).includes(name) || flag.answersTo?.(name));
    const places = followers.filter(({ follows }) => follows === idOf(setting));
    // Any name fits into a list, so that proves nothing.
    const isGuess = places.every(({ container, original }) => !container && original === 'false');
    if (places[0] && isGuess)
      return `this page has had no flag "${name}", so it was added to the list in ${places[0].source}.${help(
        name,
        names.filter((other) => other !== name),
      )}`;
    if (places[0] || found?.source.startsWith('openfeature:')) return undefined;
    if (!found) return `this page has had no flag "${name}".${help(name, names)}`;
    return `"${name}" in ${found.source} was not set by name. Give its source and path, and a value of its type.`;
  }

  function missOfPlace(setting: Setting): string | undefined {
    const { source, path } = setting;
    const reading = readings.find((one) => one.source === source);
    if (!reading)
      return `this page has had no ${source}.${help(
        source,
        readings.map((one) => one.source),
      )}`;
    const [value] = valuesAt(kindOf(ALL_SOURCES, source), reading.seen, [setting]);
    const paths = flags.filter((flag) => flag.source === source).map((flag) => flag.path.join('.'));
    return value === null && setting.value !== null
      ? `${source} has no place for "${path.join('.')}".${help(path.join('.'), paths)}`
      : undefined;
  }

  return [
    ...new Set(
      settings.flatMap(
        (setting) => (setting.source === BY_NAME ? missOfName : missOfPlace)(setting) ?? [],
      ),
    ),
  ];
}
