/** From a vendor's flags to rows, and back from an override to the value that the SDK got. */
import type { Flag } from '../../formats/flag.ts';
import { parse, type Raw, sameValue, stringify } from '../../formats/json.ts';
import type { Setting } from '../../formats/override.ts';
import { isOn } from '../../formats/spelling.ts';
import { asText, isState } from './entries.ts';
import type { NamedFlag } from './flags.ts';
import type { Protocol } from './vendor.ts';

const HASH = /^\d+$/;
const NUMERAL = /^"?\d/;
const HAS_RULES = 'Rules may give you another value';

function toRow(name: string, path: string[], value: unknown): Flag {
  const own = stringify(value);
  return { name, path, own, isRequired: true, isCount: NUMERAL.test(own) };
}

/** With any, the flag's own value can be an override too, which is what beats its rules. */
function suggest(own: string, variants: unknown[], hasRules?: boolean): string[] | undefined {
  const isSwitch = own === 'true' || own === 'false';
  const known = [...variants, ...(isSwitch && hasRules ? [true, false] : [])];
  const choices = [...new Set([own, ...known.map((variant) => stringify(variant))])];
  // A switch already offers both of its values.
  const hasNews = choices.some((choice) => choice !== own && isOn(choice) === undefined);
  return hasRules || hasNews ? choices : undefined;
}

function mainRow(flag: NamedFlag, name: string): Flag {
  const { value, soleVariable, hasRules } = flag;
  const row = toRow(name, [name], value);
  const notes = [
    soleVariable !== undefined && `Its variable ${soleVariable}`,
    flag.isOn === false && value !== false && 'The flag is off',
    hasRules && HAS_RULES,
    flag.note,
  ];
  const isWord = !isState(value) && !row.isCount && isOn(row.own) !== undefined;
  row.description = notes.filter(Boolean).join('. ');
  row.variants = suggest(row.own as string, flag.variants ?? [], hasRules);
  row.canBeOff = flag.isOn !== undefined || isWord;
  // The SDK would give its default for a value of another type.
  if (!row.canBeOff && value !== null) row.fixedType = typeof value;
  return row;
}

/** One row for the flag, and one for each variable that the flag's own row does not hold. */
function rowsOf(flag: NamedFlag, name: string, overrides: Setting[]): Flag[] {
  const { value, variables = {}, soleVariable, hasRules } = flag;
  const variableRows = Object.entries(variables).map(([key, variable]): Flag => {
    const row = toRow(`${name}.${key}`, [name, key], variable);
    return { ...row, variants: suggest(row.own as string, [], hasRules) };
  });
  if (value === undefined) {
    return [
      { ...toRow(name, [name], variables), isSuperseded: variableRows.length > 0 },
      // No row has the flag's own name, and yet it is no flag to add.
      ...variableRows.map((row) => ({ ...row, answersTo: (guess: string) => guess === name })),
    ];
  }
  const main = mainRow(flag, name);
  if (soleVariable === undefined) return [main, ...variableRows];
  // Either path leads to a sole variable.
  const isByVariable = overrides.some(({ path }) => path[0] === name && path[1] === soleVariable);
  return [
    { ...main, isSuperseded: isByVariable },
    ...variableRows.map((row) => ({ ...row, isSuperseded: true })),
  ];
}

/** A hashed flag goes by its name once that is known, unless it has an override under its hash. */
export function listRows(
  { hash }: Protocol,
  flags: NamedFlag[],
  knownNames: string[],
  overrides: Setting[],
): Flag[] {
  const overridden = overrides.map(({ path }) => path[0] as string);
  const names = new Map(hash && [...knownNames, ...overridden].map((name) => [hash(name), name]));
  return flags.flatMap((flag) => {
    const name = names.get(flag.name);
    const rows = rowsOf(flag, flag.name, overrides);
    if (name) {
      const named = rowsOf(flag, name, overrides);
      const renamed = rows.map((row) => ({
        ...row,
        name: name + row.name.slice(flag.name.length),
      }));
      const [shown, hidden] = overridden.includes(flag.name) ? [renamed, named] : [named, renamed];
      return [...shown, ...hidden.map((row) => ({ ...row, isSuperseded: true }))];
    }
    if (!hash || !HASH.test(flag.name)) return rows;
    const answersTo = (guess: string): boolean => hash(guess) === flag.name;
    const description = 'Its name is hashed. Search for the name to show it.';
    return rows.map((row) => ({ ...row, answersTo, description }));
  });
}

/** The value at an override's place, in the override's own words if they mean the same. */
export function valueAt({ hash }: Protocol, flags: NamedFlag[], { path, value }: Setting): Raw {
  const [name = '', variable] = path;
  const names = [name, hash?.(name)];
  const flag = flags.find((one) => names.includes(one.name));
  if (!flag) return null;
  const wanted = parse(value);
  if (isState(wanted) && !variable && flag.isOn !== undefined) return String(flag.isOn);
  const found = variable ? flag.variables?.[variable] : (flag.value ?? flag.variables);
  if (found === undefined) return null;
  const raw = stringify(found);
  const holds =
    sameValue(raw, value) ||
    // For a vendor whose values are all text.
    found === asText(wanted) ||
    (isState(wanted) && isOn(raw) === wanted) ||
    (!variable && sameValue(stringify(flag.variables) ?? null, value));
  return holds ? value : raw;
}
