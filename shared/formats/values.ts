import { collect } from './collect.ts';
import { type Cursor, flagsAmong, type ParsedNode } from './walk.ts';

export type Values = ReadonlyMap<string, unknown>;

export const TOP: Cursor = { path: [], name: '', key: 'flags' };

/** For data that the app itself calls its flags, so that there is no need to judge whether it is. */
export const listFlags = (flags: unknown): ParsedNode[] => flagsAmong(collect(flags, TOP));

/** Of two flags with one name, the first counts. */
export function valuesByName(flags: unknown): Values {
  const values = new Map<string, unknown>();
  for (const { name, value } of listFlags(flags)) values.set(name, values.get(name) ?? value);
  return values;
}
