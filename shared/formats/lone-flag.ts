/** A response about one flag, such as `{"enabled": true}`, whose name was in the request. */
import type { Path } from './edit.ts';
import { findFlags } from './find-flags.ts';
import type { Listing } from './flag.ts';
import { isMap, parse, stringify } from './json.ts';
import { suggestsList } from './naming.ts';
import { readValues } from './patch.ts';
import { switchFieldOf } from './shapes/records.ts';

const MAX_CHARACTERS = 5000;
const MAY_WRAP = /^(data|result|json)$|flag|feature|toggle|experiment|enabled|variant|treatment/i;

/** The path to the flag's value or object, such as `['data']`. Undefined if the response is not a lone flag. */
export function pathToLoneFlag(json: string): Path | undefined {
  const path: Path = [];
  let value = json.length < MAX_CHARACTERS ? parse(json) : undefined;
  while (isMap(value)) {
    const keys = Object.keys(value).filter((key) => key !== '__typename');
    const map = value;
    const hasState = !!switchFieldOf(map) || 'value' in map || 'variant' in map;
    if (hasState) return keys.some((key) => suggestsList(key) && map[key]) ? undefined : path;
    const [key = '', other] = keys;
    if (other || !MAY_WRAP.test(key)) return undefined;
    path.push(key);
    value = value[key];
  }
  return typeof value === 'boolean' || (path.length && typeof value !== 'object')
    ? path
    : undefined;
}

export function findLoneFlag(json: string, name: string): Listing {
  const path = pathToLoneFlag(json);
  const [value] = path ? readValues(json, [{ path }]) : [];
  const { flags } = findFlags(
    value ? `{${stringify(name)}:${value}}` : '{}',
    'flags',
    'everything',
  );
  return {
    flags: flags
      .filter(({ own, name: full }) => own !== stringify(name) && !full.endsWith('.__typename'))
      .map((flag) => ({ ...flag, path: [...(path ?? []), ...flag.path.slice(1)] })),
    collections: [],
  };
}
