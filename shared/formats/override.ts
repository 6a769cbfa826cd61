import type { Edit, Path } from './edit.ts';
import { isContainer, type Raw, stringify } from './json.ts';
import { isStorage, type Source } from './source.ts';

export interface FlagAddress {
  source: Source;
  path: Path;
}

/** What the tester asks for. A null value unsets the flag. */
export interface Setting extends FlagAddress {
  value: Raw;
  /** Marks a flag that the tester added, and holds the container to create for it if need be. */
  parent?: string;
}

export interface Override extends Setting {
  /** The value it replaced. */
  original: Raw;
  /** When it was applied, which tells whether the page has loaded since. */
  at: number;
  /** Whether `parent` had to be created, and so goes at reset. */
  madeParent?: boolean;
}

export const idOf = ({ source, path }: FlagAddress): string => [source, ...path].join('\0');

/** The edits that put overrides in place. `meet` hears each value of the app's that they replace. */
export function enforce(
  overrides: Override[],
  meet?: (override: Override, current: Raw) => void,
): Edit[] {
  return overrides.flatMap((override) => {
    const { path, value, parent } = override;
    const set: Edit = {
      path,
      update(current) {
        const isGone = current === null && !parent;
        const isReshaped = isContainer(current) && !isContainer(value ?? override.original);
        if (isGone || isReshaped) return current;
        meet?.(override, current);
        return value;
      },
    };
    if (!parent || !path.length) return set;
    return [editParent(override, (current, blank) => current ?? blank), set];
  });
}

export function editParent(setting: Setting, update: (current: Raw, blank: Raw) => Raw): Edit {
  const path = setting.path.slice(0, -1);
  // A storage entry is a string, so a container at its top is encoded once more.
  const isEntry = !path.length && isStorage(setting.source);
  const blank = isEntry ? stringify(setting.parent) : (setting.parent as string);
  return { path, update: (current) => update(current, blank) };
}
