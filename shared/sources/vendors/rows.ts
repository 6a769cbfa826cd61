/** From a vendor's flags to rows, and back from an override to the value that the SDK got. */
import type { Flag } from '../../formats/flag.ts';
import { type Raw, sameValue, stringify } from '../../formats/json.ts';
import type { Setting } from '../../formats/override.ts';
import { isOn } from '../../formats/spelling.ts';
import { findFlag, soleVariable } from './notes.ts';
import type { FlagState, Vendor } from './vendor.ts';

const HASH = /^\d+$/;

function toRow(name: string, path: string[], value: unknown): Flag {
  const type = typeof value;
  return { name, path, own: stringify(value), isRequired: true, isCount: type === 'number' };
}

/** One row for the flag, and one for each variable that the flag's own row cannot hold. */
function rowsOf(flag: FlagState, name: string, key: string): Flag[] {
  const { value, variables = {}, variants = [] } = flag;
  const sole = soleVariable(flag);
  const variableRows = Object.keys(variables).map((variable) =>
    toRow(`${name}.${variable}`, [key, variable], variables[variable]),
  );
  if (value === undefined) {
    if (sole !== undefined)
      return [{ ...(variableRows[0] as Flag), name, description: `Its parameter ${sole}` }];
    return variableRows.length ? variableRows : [toRow(name, [key], variables)];
  }
  const main = toRow(name, [key], sole === undefined ? value : variables[sole]);
  const notes = [
    sole !== undefined && `Its variable ${sole}`,
    flag.isOn === false && main.own !== 'false' && 'The flag is off',
  ];
  main.description = notes.filter(Boolean).join('. ');
  main.canBeOff = flag.isOn !== undefined;
  const choices = [...new Set(variants.map((variant) => stringify(variant)))];
  // A switch already offers both of its values.
  if (choices.some((choice) => choice !== main.own && isOn(choice) === undefined))
    main.variants = choices;
  // The SDK would give its default for a value of another type.
  if (!main.canBeOff && value !== null) main.fixedType = typeof value;
  return [main, ...variableRows.map((row) => ({ ...row, isSuperseded: sole !== undefined }))];
}

/** A hashed flag goes by its name once that is known, unless it has an override under its hash. */
export function listRows(
  vendor: Vendor,
  flags: FlagState[],
  knownNames: string[],
  overrides: Setting[],
): Flag[] {
  const { hash } = vendor;
  const overridden = overrides.map(({ path }) => path[0] as string);
  const names = new Map(hash && [...knownNames, ...overridden].map((name) => [hash(name), name]));
  return flags.flatMap((flag) => {
    const name = names.get(flag.name);
    const rows = rowsOf(flag, name ?? flag.name, flag.name);
    if (name) {
      const named = rowsOf(flag, name, name);
      const [shown, hidden] = overridden.includes(flag.name) ? [rows, named] : [named, rows];
      return [...shown, ...hidden.map((row) => ({ ...row, isSuperseded: true }))];
    }
    if (!hash || !HASH.test(flag.name)) return rows;
    const answersTo = (guess: string): boolean => hash(guess) === flag.name;
    return rows.map((row) => ({
      ...row,
      answersTo,
      description: 'Its name is hashed. Search for the name to show it.',
    }));
  });
}

/** The value at an override's place, in the override's own words if they mean the same. */
export function valueAt(vendor: Vendor, flags: FlagState[], { path, value }: Setting): Raw {
  const flag = findFlag(vendor, flags, path[0]);
  if (!flag) return null;
  const isState = value === 'true' || value === 'false';
  if (isState && path.length === 1 && flag.isOn !== undefined) return String(flag.isOn);
  const isWholeConfig = flag.value === undefined && value?.[0] === '{';
  const key = path[1] ?? (isWholeConfig ? undefined : soleVariable(flag));
  const found =
    stringify(key === undefined ? (flag.value ?? flag.variables ?? null) : flag.variables?.[key]) ??
    null;
  return sameValue(found, value) || (isState && isOn(found) === isOn(value)) ? value : found;
}
