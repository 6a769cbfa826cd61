import { collect } from './collect.ts';
import type { Path } from './edit.ts';
import type { Flag, Found } from './flag.ts';
import { isContainer, isMap, isString, parse } from './json.ts';
import { checkLimit, MAX_CHARACTERS, MAX_DEPTH } from './limits.ts';
import { suggestsFlags, surelyFlags } from './naming.ts';
import { readValues } from './patch.ts';
import { decode } from './shapes/encoded.ts';
import { isOn } from './spelling.ts';

/**
 * The flags in a source. With `isConfig` every value is offered; otherwise only what looks like flags.
 * Throws the reason when the source cannot be read at all.
 */
export function findFlags(raw: string, name: string, isConfig: boolean): Found {
  checkLimit(raw.length, MAX_CHARACTERS, 'characters');
  const value = decode(parse(raw));
  if (value === undefined || (isString(value) && isContainer(value))) throw Error('broken JSON');

  const found: Found = { flags: [], collections: [] };
  if (isConfig) collect(value, { path: [], name: '', key: name }, found);
  else search(value, [], name, found);

  // Parsing has rounded long numbers and dropped spacing, so fetch the text of those values.
  const inexact = found.flags.filter(({ own }) => own !== 'true' && own !== 'false');
  const exact = readValues(raw, inexact);
  inexact.forEach((flag, index) => {
    flag.own = exact[index] ?? flag.own;
  });
  return found;
}

/** Looks for collections under names that suggest flags, at any depth of a persisted store. */
function search(value: unknown, path: Path, sourceName: string, found: Found): void {
  checkLimit(path.length, MAX_DEPTH, 'levels');
  const key = path.at(-1) ?? sourceName;
  const isGeometry = isMap(value) && ('geometry' in value || value.type === 'FeatureCollection');
  if (isGeometry) return;

  if (suggestsFlags(key)) {
    const candidate: Found = { flags: [], collections: [] };
    collect(value, { path, name: '', key }, candidate);
    const named = surelyFlags([sourceName, ...path].join()) && candidate.collections.length > 0;
    if (named || lookLikeFlags(candidate.flags, path)) {
      found.flags = found.flags.concat(candidate.flags);
      found.collections = found.collections.concat(candidate.collections);
      return;
    }
  }
  if (isMap(value)) {
    for (const child of Object.keys(value)) {
      search(decode(value[child]), [...path, child], sourceName, found);
    }
  }
}

/** A true switch near the top is proof. Ones and zeros, or deep switches, need a majority. */
function lookLikeFlags(flags: Flag[], path: Path): boolean {
  const isSwitch = ({ own }: Flag): boolean => isOn(own) !== undefined;
  const isProof = (flag: Flag): boolean =>
    isSwitch(flag) &&
    !/\d/.test(flag.own as string) &&
    (flag.path.length <= path.length + 1 || !flag.name.includes('.'));
  return flags.some(isProof) || flags.filter(isSwitch).length * 2 >= flags.length;
}
