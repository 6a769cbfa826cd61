import { collect } from './collect.ts';
import { IS_COMPACT } from './compact.ts';
import type { Path } from './edit.ts';
import { asMap, isMap } from './json.ts';
import { isGeometry, isSchema, LOOKALIKE_TESTS } from './lookalikes.ts';
import {
  fitsFlags,
  suggestsEnvironment,
  suggestsItems,
  suggestsNumber,
  suggestsOffList,
  suggestsProduct,
  suggestsWording,
  surelyFlags,
} from './naming.ts';
import { decode } from './shapes/encoded.ts';
import { stepAt } from './shapes/positions.ts';
import { cursorIn } from './shapes/records.ts';
import { toBoolean } from './spelling.ts';
import { flagsAmong, type ParsedNode } from './walk.ts';

export const MAX_ITEMS_SEARCHED = 20;
/** If more items than this have flags, the array is of users or teams, each with its own features. */
const MAX_ITEMS_WITH_FLAGS = 2;
/** A key such as `checkout`, as opposed to an id, a URL or a media type. */
const PLAIN_NAME = /^[a-z_$][\w$-]*$/i;
const VARIABLE = /^[A-Z][A-Z\d_]+$/;

/** Looks for collections under names that suggest flags, at any depth of a store or of boot data. */
export function search(encoded: unknown, sourceName: string, path: Path = []): ParsedNode[] {
  const value = decode(encoded);
  const key = path.at(-1) ?? sourceName;
  const where = `${sourceName} ${path}`;
  if (isGeometry(value) || isSchema(value) || suggestsWording(key)) return [];

  const isEnvironment = isMap(value) && suggestsEnvironment(key);
  const isSure = isEnvironment || surelyFlags(where);
  if (isEnvironment || (fitsFlags(key) && (isSure || !path.some(suggestsProduct)))) {
    // In a map such as `disabledFeatures`, true means off, so its flags keep that key in their names.
    const name = isMap(value) && suggestsOffList(key) ? key : '';
    const found = collect(value, { path, name, key, ...LOOKALIKE_TESTS });
    const flags = flagsAmong(found);
    if (
      isEnvironment
        ? lookLikeVariables(flags)
        : (isSure && found[0]?.shape) || lookLikeFlags(flags, path)
    )
      return found;
  }
  const searchAt = (step: string, child: unknown): ParsedNode[] =>
    typeof decode(child) === 'object' || (fitsFlags(step) && !suggestsNumber(step))
      ? search(child, sourceName, [...path, step])
      : [];
  const isList = Array.isArray(value);
  const children: [string, unknown][] = isList
    ? value.slice(0, MAX_ITEMS_SEARCHED).map((item, index) => [stepAt(index), item])
    : Object.entries(asMap(value));
  const finds = children
    .map(([step, child]) => {
      const inner = isList && cursorIn(child, { path });
      return inner ? collect(asMap(child).value, { ...inner, name: '' }) : searchAt(step, child);
    })
    .filter((found) => found.length);
  return areAttributes(finds, path, key, isList) ? [] : finds.flat();
}

/** Whether the finds belong to several users, teams or file types, as in `users[n].features`, and not to the app. */
function areAttributes(finds: ParsedNode[][], path: Path, key: string, isList: boolean): boolean {
  if (finds.length < 2) return false;
  if (IS_COMPACT) return isList || suggestsItems(key);
  const [first, ...others] = finds.map(([top]) => `${top?.path.slice(path.length + 1)}`);
  const areAlike = !!first && others.every((other) => other === first);
  const isDirect = areAlike && !first.includes(',');
  const areMany = finds.length > MAX_ITEMS_WITH_FLAGS;
  if (isList) return isDirect || areMany;
  const hasName = ([top]: ParsedNode[]): boolean => PLAIN_NAME.test(top?.path[path.length] ?? '');
  return areAlike && (suggestsItems(key) || (areMany && !finds.some(hasName)));
}

const isSwitch = ({ value, key, definition }: ParsedNode): boolean =>
  !!definition ||
  (toBoolean(value) !== undefined && !(/\d/.test(`${value}`) && suggestsNumber(key)));

/** One `true` or `off` near the top is proof. With only ones, zeros or deep switches, half must be switches. */
function lookLikeFlags(flags: ParsedNode[], top: Path): boolean {
  const switches = flags.filter(isSwitch);
  const isProof = ({ value, path, name, definition }: ParsedNode): boolean =>
    !!definition ||
    (!/\d/.test(`${value}`) && (path.length <= top.length + 1 || !name.includes('.')));
  return (
    switches.some(isProof) || switches.length * 2 >= flags.filter(({ model }) => !model).length
  );
}

/** Libraries have an `env` too, such as `{isChrome: true}`. An app's own has names in capitals. */
const lookLikeVariables = (flags: ParsedNode[]): boolean =>
  flags.some((flag) => isSwitch(flag) && (VARIABLE.test(flag.key) || flag.item));
