/** Storage as the full edition has it: with the keys that the app asked for, and suggestions for Add source. */
import { fitsFlags, suggestsList } from '../../formats/naming.ts';
import { nameOf, prefixOf } from '../../formats/source.ts';
import type { SourceKind } from '../kind.ts';
import { FLAGS_ENTRY, type StorageName } from './address.ts';
import { isFlagletKey } from './entries.ts';

const NAMES_A_COLLECTION = /(s|list|config|store|storage|state)(\W?v?\d+)?$/i;

export const thorough = (kind: SourceKind): SourceKind => ({
  ...kind,
  find(scene) {
    const missed = scene.record.watch ? [...(scene.hook?.missed ?? [])] : [];
    const likely = missed.filter(
      (source) =>
        prefixOf(source) === kind.prefix &&
        fitsFlags(nameOf(source)) &&
        !isFlagletKey(nameOf(source)),
    );
    return [...kind.find(scene), ...likely];
  },
  read(source, scene) {
    const reading = kind.read(source, scene);
    const isMissed =
      reading?.seen === null && scene.record.watch && scene.hook?.missed?.has(source);
    return isMissed ? { ...reading, isMissed } : reading;
  },
  list(source, own, record) {
    const name = nameOf(source);
    const isCollection =
      source === FLAGS_ENTRY || suggestsList(name) || NAMES_A_COLLECTION.test(name);
    if (
      own !== null ||
      isCollection ||
      record.sources.includes(source) ||
      record.overrides.some((one) => one.source === source && one.path.length)
    ) {
      return kind.list(source, own, record);
    }
    const flag = {
      name,
      path: [],
      own,
      parent: '{}',
      fixedType: 'string',
      like: '"false"',
      description: 'Not in storage',
    };
    return { flags: [flag], collections: [] };
  },
  suggest: ({ win }) =>
    Object.keys(win[kind.prefix as StorageName]).filter((key) => !isFlagletKey(key)),
});
