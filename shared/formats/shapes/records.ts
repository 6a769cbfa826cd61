/** `[{"name": "promo", "description": "Top strip", "active": true}]` */

import { IS_COMPACT } from '../compact.ts';
import type { Edit, Patch } from '../edit.ts';
import type { Collection, Flag } from '../flag.ts';
import { editJsonItems } from '../items.ts';
import { asList, asMap, isMap, isString, type JsonMap, parse, stringify } from '../json.ts';
import { suggestsList } from '../naming.ts';
import { spell, toBoolean } from '../spelling.ts';
import type { Cursor, ParsedNode } from '../walk.ts';
import { decode } from './encoded.ts';

const NAME_FIELD = /^(flag|feature|toggle)?_?(key|name)?$|^code$/i;
const SWITCH_FIELD = /^(is_?)?(active|enabled|on)$|^stat(e|us)$/i;
const VALUE_FIELDS = ['value', 'feature_state_value'];

/** `key` outranks a display name, and `id` is the last resort. */
function nameFieldOf(record: JsonMap): string | undefined {
  const fits = (field: string): boolean => isString(record[field]);
  return ['key', 'name'].find(fits) ?? [...fieldsLike(record, NAME_FIELD), 'id'].find(fits);
}

const fieldsLike = (record: JsonMap, pattern: RegExp): string[] =>
  Object.keys(record).filter((field) => pattern.test(field));

/** The name may lie one level down, in `feature`. */
export function recordName(record: unknown): string | undefined {
  if (!isMap(record)) return undefined;
  return recordName(record.feature) ?? (record[nameFieldOf(record) as string] as string);
}

export const isStateField = (field = ''): boolean =>
  SWITCH_FIELD.test(field) || field === 'value' || field === 'defaultVariant';

export function switchFieldOf(record: JsonMap): string | undefined {
  const fits = (field: string): boolean => toBoolean(record[field]) !== undefined;
  return (
    ['active', 'enabled'].find(fits) ?? [...fieldsLike(record, SWITCH_FIELD), 'value'].find(fits)
  );
}

/** In settings such as `[{"key": "labs", "value": "{…}"}]`, the cursor for the flags that a record holds. */
export function cursorIn(record: unknown, { path }: Pick<Cursor, 'path'>): Cursor | undefined {
  const key = recordName(record) ?? '';
  const holdsFlags = isMap(decode(asMap(record).value)) && suggestsList(key);
  return holdsFlags ? { path: [...path, key, 'value'], name: key, key } : undefined;
}

export function readRecords(
  list: unknown[],
  cursor: Cursor,
  visit: (value: unknown, cursor: Cursor) => ParsedNode[],
): ParsedNode[] | false {
  const names = new Set<string>();
  const records = list.filter(isMap);
  const model = records.find((record) => recordName(record) && switchFieldOf(record));
  const flags = records.flatMap((record): ParsedNode[] => {
    const name = recordName(record);
    if (name === undefined || names.has(name)) return [];
    const main = switchFieldOf(record) ?? 'value';
    if (!(main in record || model)) return [];
    names.add(name);
    if (model && !(main in record)) {
      const key = switchFieldOf(model) ?? main;
      return [{ name, path: [...cursor.path, name, key], key, value: null, owner: record, model }];
    }
    const inner = cursorIn(record, cursor);
    if (inner) return visit(record.value, inner);
    const extras = VALUE_FIELDS.filter((field) => field !== main && record[field] != null);
    return [main, ...extras].map((key) => ({
      name: key === main ? name : `${name}.value`,
      path: [...cursor.path, name, key],
      key,
      value: record[key],
      owner: key === main ? record : undefined,
    }));
  });
  return (
    !!flags[0] && [
      {
        ...cursor,
        value: list,
        owner: model ?? flags[0].owner ?? records[0],
        shape: 'records',
      },
      ...flags,
    ]
  );
}

export function recordsCollection({ path, value, owner: model = {} }: ParsedNode): Collection {
  let names: Set<unknown> | undefined;
  const field = switchFieldOf(model) ?? 'value';
  return {
    path,
    sample: model[field],
    isAllText: !IS_COMPACT && isString(model[field]),
    has(name) {
      names ??= new Set(asList(value).map(recordName));
      return names.has(name);
    },
    create: (name) => ({
      name,
      path: [...path, name, field],
      own: null,
      parent: stringify(blankLike(model, name)),
    }),
  };
}

/** A record with no on or off state is offered both as variants, in the spelling of its neighbour `model`. */
export function describeUndecided({ key, owner = {}, model = {} }: ParsedNode): Partial<Flag> {
  const own = stringify(owner[key]) ?? null;
  const like = stringify(model[key]);
  return {
    own,
    parent: own ? undefined : stringify(blankLike(model, recordName(owner) ?? '')),
    variants: [spell(true, like), spell(false, like)],
  };
}

/** Keeps the model's nested objects, empty, because SDKs reach into them without checking. */
function blankLike(model: JsonMap, name: string): JsonMap {
  const nested = Object.keys(model).filter((key) => isMap(model[key]));
  return {
    ...Object.fromEntries(nested.map((key) => [key, {}])),
    ...(recordName(model.feature)
      ? { feature: blankLike(asMap(model.feature), name) }
      : { [nameFieldOf(model) ?? 'name']: name }),
  };
}

export function writeRecords(json: string, edits: Edit[], patch: Patch): string {
  const items = asList(parse(json));
  if (items.length && items.every((item) => recordName(item) === undefined)) return json;
  return editJsonItems(json, edits, {
    nameOf: (item) => recordName(parse(item)),
    edit: (item, _name, inner) => patch(item, inner),
  });
}
