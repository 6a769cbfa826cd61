import { collect } from './collect.ts';
import type { Path } from './edit.ts';
import { isMap } from './json.ts';
import { isGeometry, isLookalikeList } from './lookalikes.ts';
import { suggestsFlags, surelyFlags } from './naming.ts';
import { decode } from './shapes/encoded.ts';
import { toBoolean } from './spelling.ts';
import { flagsAmong, type Sighting } from './walk.ts';

/** Looks for collections under names that suggest flags, at any depth of a persisted store. */
export function search(encoded: unknown, sourceName: string, path: Path = []): Sighting[] {
  const value = decode(encoded);
  const key = path.at(-1) ?? sourceName;
  if (isGeometry(value)) return [];

  if (suggestsFlags(key)) {
    const found = collect(value, { path, name: '', key, isLookalike: isLookalikeList });
    const isNamedSo = surelyFlags(`${sourceName} ${path}`) && found[0]?.shape;
    if (isNamedSo || lookLikeFlags(flagsAmong(found), path)) return found;
  }
  return isMap(value)
    ? Object.keys(value).flatMap((child) => search(value[child], sourceName, [...path, child]))
    : [];
}

/** A true switch near the top is proof. Ones and zeros, or deep switches, need a majority. */
function lookLikeFlags(flags: Sighting[], top: Path): boolean {
  const switches = flags.filter(({ value }) => toBoolean(value) !== undefined);
  const isProof = ({ value, path, name }: Sighting): boolean =>
    !/\d/.test(value as string) && (path.length <= top.length + 1 || !name.includes('.'));
  return switches.some(isProof) || switches.length * 2 >= flags.length;
}
