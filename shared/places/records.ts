/** Particular records, such as user 7 or project b. An override in one holds for that record alone. */

import type { Path } from '../formats/edit.ts';
import type { JsonMap, Raw } from '../formats/json.ts';
import { asList, asMap, isMap, isString, parse } from '../formats/json.ts';
import { fitsFlags, suggestsConfig, toWords } from '../formats/naming.ts';
import { plainName } from '../formats/query.ts';
import { decode } from '../formats/shapes/encoded.ts';
import { isIdStep } from '../formats/shapes/ids.ts';
import { indexAt } from '../formats/shapes/positions.ts';
import { isStateField } from '../formats/shapes/records.ts';
import type { Naming } from './model.ts';

/** The words of a name that only wraps data. */
const WRAPPING =
  /\b(data|result|json|value|state|store|storage|persist|root|current|info|api|v)\b/g;
/** For whoever asks, and for the app as a whole. */
const ASKER =
  /^(me|my|viewer|self|whoami|user|userinfo|session|auth|account|app|boot|bootstrap|init)$/;
const ID_FIELD = /^(_?id|[gu]uid|pk|slug|queryHash)$/i;
/** These tell the items of a list apart too. */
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

/** In place of a position, if the item has something that no other in the list has. */
function itemStep(list: unknown[], item: JsonMap): string | undefined {
  const field =
    idFieldOf(item) ?? Object.keys(item).find((key) => NAME_FIELD.test(key) && isId(item[key]));
  const isUnique =
    field && list.filter((other) => asMap(other)[field] === item[field]).length === 1;
  return isUnique ? `[${field}=${item[field]}]` : undefined;
}

/** `names` lead to an object, and `rest` from there to a flag. */
function idCheck(record: JsonMap, names: string[], rest: Path): string[] {
  const name = names.findLast((one) => subjectOf(one) || /^\d/.test(one)) ?? '';
  const field = idFieldOf(record, subjectOf(name));
  // A flag's own object has the flag's id, and a reply in JSON-RPC has the request's.
  const isInFlags = names.some(fitsFlags) && !rest.slice(0, -1).some(fitsFlags);
  const isNoRecord =
    namesAsker(name) || fitsFlags(name) || suggestsConfig(name) || isInFlags || 'jsonrpc' in record;
  // In `/api/users/7` the address has said it already.
  return !field || isNoRecord || name === `${record[field]}` ? [] : [`(${field}=${record[field]})`];
}

/** The path with a step for each particular record on its way, or the very path if there is none. */
export function pathInRecord(root: unknown, path: Path, { label, flagName }: Naming): Path {
  const names = label.replace('users/current', 'me').split(/[/#]/);
  const steps: Path = [];
  let holder = decode(root);
  for (const [depth, step] of path.entries()) {
    const isOwnObject = depth > 0 && depth === path.length - 1 && isStateField(step);
    if (isMap(holder) && !flagName && !isOwnObject && !indexAt(path[depth - 1]))
      steps.push(...idCheck(holder, names, path.slice(depth)));
    // A record of a list that goes by its name needs no id, and gives nothing here.
    const child = decode(Object(holder)[indexAt(step) ?? step]);
    steps.push((indexAt(step) && isMap(child) && itemStep(asList(holder), child)) || step);
    names.push(step);
    holder = child;
  }
  return steps.some(isIdStep) ? steps : path;
}

/** The same for the paths in a source's JSON, most of which has no ids and need not be parsed again. */
export function recordFinder(own: Raw, naming: Naming): (path: Path) => Path {
  const root = ID_KEY_IN_JSON.test(own ?? '') && decode(parse(own));
  return (path) => (root ? pathInRecord(root, path, naming) : path);
}
