/** Particular records, such as user 7 or project b. An override in one holds for that record alone. */

import type { Path } from '../formats/edit.ts';
import { asList, asMap, isMap, isString, type JsonMap, parse, type Raw } from '../formats/json.ts';
import { fitsFlags, suggestsConfig, toWords } from '../formats/naming.ts';
import { plainName } from '../formats/query.ts';
import { decode } from '../formats/shapes/encoded.ts';
import { isIdStep } from '../formats/shapes/ids.ts';
import { indexAt } from '../formats/shapes/positions.ts';
import { isStateField } from '../formats/shapes/records.ts';
import type { Naming } from './model.ts';

/** Words that only wrap data, and do not say whose it is. */
const WRAPPING =
  /\b(data|result|json|value|state|store|storage|persist|root|current|info|api|v)\b/g;
/** Names for the signed-in user or the whole app, neither of which is a particular record. */
const ASKER =
  /^(me|my|viewer|self|whoami|user|userinfo|session|auth|account|app|boot|bootstrap|init)$/;
const ID_FIELD = /^(_?id|[gu]uid|pk|slug|queryHash)$/i;
/** In a list, a `name` or a `key` identifies an item as well as an id does. */
const NAME_FIELD = /^(name|key)$/;
const ID_KEY_IN_JSON = /(id|pk|slug|hash|name|key)\\*"\s*:/i;

export const mayBeId = (key: string): boolean => ID_KEY_IN_JSON.test(`${key}":`);

export const isId = (value: unknown): boolean => isString(value) || Number.isFinite(value);

/** A name less its wrapping: `user` of `currentUserData`. */
const subjectOf = (name: string): string => toWords(name).replace(WRAPPING, '').trim();

const namesAsker = (name: string): boolean =>
  subjectOf(name)
    .split(' ')
    .every((word) => ASKER.test(word));

/** The field that has an object's id. `subject` is what the object is, as `project` is for `projectId`. */
export function idFieldOf(record: unknown, subject = ''): string | undefined {
  const fields = Object.keys(asMap(record)).filter(
    (field) => ID_FIELD.test(field) || plainName(field) === plainName(`${subject}id`),
  );
  return ['id', ...fields].find((field) => fields.includes(field) && isId(asMap(record)[field]));
}

/** A step such as `[id=7]` to use in place of an index, if the item's id or name is unique in the list. */
function itemStep(list: unknown[], item: JsonMap): string | undefined {
  const field =
    idFieldOf(item) ?? Object.keys(item).find((key) => NAME_FIELD.test(key) && isId(item[key]));
  const isUnique =
    field && list.filter((other) => asMap(other)[field] === item[field]).length === 1;
  return isUnique ? `[${field}=${item[field]}]` : undefined;
}

/** A step such as `(id=7)` if the object is a particular record. `names` lead to the object, `rest` on to the flag. */
function idCheck(record: JsonMap, names: string[], rest: Path): string[] {
  const name = names.findLast((one) => subjectOf(one) || /^\d/.test(one)) ?? '';
  const field = idFieldOf(record, subjectOf(name));
  // A flag's own object has the flag's id, and a reply in JSON-RPC has the request's.
  const isInFlags = names.some(fitsFlags) && !rest.slice(0, -1).some(fitsFlags);
  const isNoRecord =
    namesAsker(name) || fitsFlags(name) || suggestsConfig(name) || isInFlags || 'jsonrpc' in record;
  // No step is needed if the address has the id already, as `/api/users/7` does.
  return !field || isNoRecord || name === `${record[field]}` ? [] : [`(${field}=${record[field]})`];
}

/** Adds a step such as `(id=7)` for each particular record on the path. With no such record, returns `path` itself. */
export function pathInRecord(root: unknown, path: Path, { label, flagName }: Naming): Path {
  const names = label.replace('users/current', 'me').split(/[/#]/);
  const steps: Path = [];
  let holder = decode(root);
  for (const [depth, step] of path.entries()) {
    const isOwnObject = depth > 0 && depth === path.length - 1 && isStateField(step);
    if (isMap(holder) && !flagName && !isOwnObject && !indexAt(path[depth - 1]))
      steps.push(...idCheck(holder, names, path.slice(depth)));
    // If the path names a list's item, as in `['flags', 'promo']`, `child` is undefined and no id is added.
    const child = decode(Object(holder)[indexAt(step) ?? step]);
    steps.push((indexAt(step) && isMap(child) && itemStep(asList(holder), child)) || step);
    names.push(step);
    holder = child;
  }
  return steps.some(isIdStep) ? steps : path;
}

/** `pathInRecord` for a source's JSON, which is parsed only if it has a key like an id. */
export function recordFinder(own: Raw, naming: Naming): (path: Path) => Path {
  const root = ID_KEY_IN_JSON.test(own ?? '') && decode(parse(own));
  // In a list, only a position such as `[0]` leads to a record. A name, as in `['promo', 'active']`, leads to a flag.
  const mayCrossRecord = (path: Path): unknown => (Array.isArray(root) ? indexAt(path[0]) : root);
  return (path) => (mayCrossRecord(path) ? pathInRecord(root, path, naming) : path);
}
