import { type Edit, fitsContainer, groupBy, groupByStep, stepInto } from '../../formats/edit.ts';
import { asMap, isMap, type JsonMap, sameValue, stringify } from '../../formats/json.ts';
import { type StoredOverride, toEdits } from '../../formats/override.ts';
import { patch } from '../../formats/patch.ts';
import { followIds, isItemStep } from '../../formats/shapes/ids.ts';
import { indexAt } from '../../formats/shapes/positions.ts';
import { recordName } from '../../formats/shapes/records.ts';
import { nameOf, prefixOf, type Source } from '../../formats/source.ts';
import { sourcesOf } from '../../formats/stored/record.ts';
import { type Guard, type Hook, noteRead, type PageWindow, whilePaused } from '../../page/hook.ts';
import { parseFor } from '../../page/realm.ts';
import { type Accessor, putAccessor } from './accessor.ts';

/** A source and the name of its global, which may have dots. */
interface NamedGlobal {
  source: Source;
  name: string;
}

export const guard: Guard = {
  name: 'globals',
  start: (win, hook) => () => guardRecorded(win, hook),
};

export function guardRecorded(win: PageWindow, hook: Hook): void {
  const sources = sourcesOf(hook.record).filter((source) => prefixOf(source) === 'window');
  const globals = sources.map((source) => ({ source, name: nameOf(source) }));
  setGlobalEdits(win, hook, guard.name, editsFromWindow(hook, globals));
}

interface Guarded {
  edits: Map<string, Edit[]>;
  release?(): void;
}

const guardedByHook = new WeakMap<Hook, Guarded>();

/** Replaces one guard's edits. All are made together, since a key can have only one accessor. */
export function setGlobalEdits(
  win: PageWindow,
  hook: Hook,
  guardName: string,
  edits: Edit[],
): void {
  const guarded: Guarded = guardedByHook.get(hook) ?? { edits: new Map() };
  guardedByHook.set(hook, guarded);
  guarded.release?.();
  guarded.edits.set(guardName, edits);
  guarded.release = guardGlobals(win, hook, [...guarded.edits.values()].flat());
}

/**
 * Puts accessors along each overridden path, in the app's own objects. Proxies would be simpler,
 * but `structuredClone` refuses them and the app's own references would miss them.
 * Returns the function that takes it all away again.
 */
function guardGlobals(win: PageWindow, hook: Hook, fromWindow: Edit[]): () => void {
  const root = asMap(win);
  const undos: (() => void)[] = [];

  const guardKey = (holder: JsonMap, key: string, edits: Edit[]): Accessor | undefined =>
    putAccessor(hook, holder, key, {
      // A config object made by us would stop `window.X ||= defaults` from running.
      withOverrides: (own, isAssigned) =>
        !isAssigned && holder === root && edits.some((edit) => edit.path.length)
          ? undefined
          : withOverrides(own, edits),
      onRead(value) {
        const read = edits.filter(
          (edit) => !edit.path.length || (value !== undefined && isWhole(value, edit)),
        );
        // A list may have been filled since it was assigned.
        if (Array.isArray(value)) patchArray(value, read);
        for (const edit of read) edit.onRead?.();
      },
      onAssign() {
        for (const edit of edits) if (!edit.path.length) edit.onAssign?.();
      },
    });

  function withOverrides(assigned: unknown, all: Edit[]): unknown {
    const edits = followIds(assigned, all);
    const whole = edits.filter((edit) => !edit.path.length);
    const inner = edits.filter((edit) => edit.path.length);
    const value = patchValue(assigned, whole);
    if (!inner.length || typeof value !== 'object' || !value) return patchValue(value, inner);

    const target = Object.isExtensible(value) ? value : thawedCopy(value);
    if (Array.isArray(target) && inner.every((edit) => isWhole(target, edit)))
      patchArray(target, inner);
    else {
      const suited = inner.filter((edit) =>
        fitsContainer(Array.isArray(target) ? 'array' : 'map', edit),
      );
      for (const [step, group] of groupByStep(suited)) {
        const accessor = guardKey(target as JsonMap, indexAt(step) ?? step, stepInto(group));
        // A thawed copy is never released: the app may still hold it, and the next guard starts from the original.
        if (accessor && target === value) undos.push(accessor.release);
      }
    }
    if (target === value) return target;
    if (Object.isFrozen(value)) return Object.freeze(target);
    return Object.isSealed(value) ? Object.seal(target) : Object.preventExtensions(target);
  }

  /** Edits the array in place and reuses its objects, since the app may hold references to either. */
  function patchArray(list: unknown[], edits: Edit[]): void {
    const inner = edits.filter((edit) => edit.path.length);
    const next = patchValue(list, inner) as unknown[];
    if (next === list || Object.isFrozen(list)) return;
    const before = [...list];
    const records = groupBy(before.filter(isMap), recordName);
    const groups = groupByStep(inner);
    const items = next.map((item) => {
      const name = recordName(item) ?? '';
      const record = isMap(item) && records.get(name)?.shift();
      return record ? withOverrides(record, stepInto(groups.get(name) ?? [])) : item;
    });
    list.splice(0, list.length, ...items);
    undos.push(() => Object.isFrozen(list) || list.splice(0, list.length, ...before));
  }

  function patchValue(value: unknown, edits: Edit[]): unknown {
    // Functions are never listed as flags, so never replace one.
    if (!edits.length || typeof value === 'function') return value;
    try {
      // `stringify` runs our own getters, which must not count as the app's read.
      const raw = whilePaused(hook, () => stringify(value)) ?? null;
      const next = patch(raw, edits);
      return next === raw ? value : next ? parseFor(win, next) : undefined;
    } catch {
      // A value with cycles has no JSON to edit.
      return value;
    }
  }

  for (const [name, edits] of groupByStep(fromWindow)) {
    const accessor = guardKey(root, name, stepInto(edits));
    if (!accessor) continue;
    undos.push(accessor.release);
    if (accessor.guarded.value !== undefined || hook.globals.get(name)?.value === undefined)
      hook.globals.set(name, accessor.guarded);
  }
  return () => {
    for (const undo of undos.reverse()) undo();
  };
}

/** The edits to all globals, with paths that start at the window. */
export function editsFromWindow(hook: Hook, globals: NamedGlobal[]): Edit[] {
  const met = new Set<StoredOverride>();
  const noteOriginal = (override: StoredOverride, current: string | null): void => {
    // After the first time, our own value may come back in a copy of the object.
    if (!met.has(override) || !sameValue(current, override.value)) override.original = current;
    met.add(override);
  };
  const editsOf = (override: StoredOverride): Edit[] =>
    toEdits([override], { onReplace: noteOriginal }).map((edit) => ({
      ...edit,
      onRead:
        edit.path === override.path ? () => noteRead(hook, override.source, [override]) : undefined,
    }));
  return globals.flatMap(({ source, name }) => {
    // A global that the tester has added is guarded even with no override, so that its value is captured.
    const edits = hook.overrides.get(source)?.flatMap(editsOf) ?? [{ path: [], update: keep }];
    return edits.map((edit) => ({ ...edit, path: [...name.split('.'), ...edit.path] }));
  });
}

/** Whether the edit must patch the value whole: a name in a list or a text has no key to put an accessor on. */
const isWhole = (value: unknown, { path }: Edit): boolean => !isMap(value) && !isItemStep(path[0]);

const keep = (current: string | null): string | null => current;

function thawedCopy(value: object): object {
  const copy = Array.isArray(value) ? [] : {};
  for (const key of Reflect.ownKeys(value)) {
    const descriptor = Object.getOwnPropertyDescriptor(value, key);
    Reflect.defineProperty(copy, key, {
      ...descriptor,
      ...(!descriptor?.get && { writable: true }),
      configurable: true,
    });
  }
  return Object.setPrototypeOf(copy, Object.getPrototypeOf(value));
}
