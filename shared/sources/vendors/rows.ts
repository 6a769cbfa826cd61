/** From a vendor's flags to rows, and back from an override to the value that the SDK got. */

import { firstStep } from '../../formats/edit.ts';
import type { Flag } from '../../formats/flag.ts';
import { parse, type Raw, sameValue, stringify } from '../../formats/json.ts';
import type { Override } from '../../formats/override.ts';
import { rawToBoolean } from '../../formats/spelling.ts';
import { asText, isBoolean } from './entries.ts';
import type { NamedFlag } from './flags.ts';
import { isNameFor } from './payload.ts';
import type { Protocol } from './vendor.ts';

const HASH = /^\d+$/;
const NUMERAL = /^"?\d/;

function toRow(name: string, path: string[], value: unknown): Flag & { own: string } {
  const own = stringify(value);
  return { name, path, own, isRequired: true, isSelfSpelling: true, isCount: NUMERAL.test(own) };
}

/** A switch already offers both of its values. */
function suggest(own: string, variants: unknown[]): string[] | undefined {
  const choices = [...new Set([own, ...variants.map((variant) => stringify(variant))])];
  return choices.some((choice) => choice !== own && rawToBoolean(choice) === undefined)
    ? choices
    : undefined;
}

/** The row for a flag whose value is uncertain. It shows no value, and offers each possible value as an override. */
function undecided(row: Flag, choices: unknown[], doubt?: string): Flag {
  return {
    ...row,
    own: null,
    absentAs: doubt ? 'not known' : 'rules decide',
    description: [doubt ?? 'Rules decide its value', row.description].filter(Boolean).join('. '),
    variants: [...new Set(choices.map((choice) => stringify(choice)))].filter(
      (choice) => choice !== 'null',
    ),
  };
}

function mainRow(flag: NamedFlag, name: string): Flag {
  const { value, soleVariable, choices, variants = [] } = flag;
  const row = toRow(name, [name], value);
  const notes = [
    soleVariable !== undefined && `Its variable ${soleVariable}`,
    flag.isOn === false && value !== false && 'The flag is off',
    flag.note,
  ];
  const isWord = !isBoolean(value) && !row.isCount && rawToBoolean(row.own) !== undefined;
  row.description = notes.filter(Boolean).join('. ');
  row.variants = suggest(row.own, variants);
  row.canBeOff = flag.isOn !== undefined || flag.hasState || isWord;
  // The SDK would give its default for a value of another type.
  const types = new Set((choices ?? [value]).flatMap((one) => (one === null ? [] : typeof one)));
  if (!row.canBeOff && types.size === 1) [row.fixedType] = types;
  if (!choices) return row;
  return undecided(
    row,
    [...choices, ...variants, ...(types.has('boolean') ? [true, false] : [])],
    flag.doubt,
  );
}

/** One row for the flag, and one for each variable that the flag's own row does not hold. */
function rowsOf(flag: NamedFlag, name: string, overrides: Override[]): Flag[] {
  const { value, variables = {}, soleVariable, variableChoices = {} } = flag;
  const variableRows = Object.entries(variables).map(([key, variable]): Flag => {
    const row = { ...toRow(`${name}.${key}`, [name, key], variable), isVariable: true };
    const choices = variableChoices[key];
    return choices ? undecided(row, choices, flag.doubt) : row;
  });
  if (value === undefined) {
    return [
      { ...toRow(name, [name], variables), isAlias: variableRows.length > 0 },
      // Only `page.columns` and the like have rows, so they answer to `page`, lest it be offered as a new flag.
      ...variableRows.map((row) => ({ ...row, answersTo: (guess: string) => guess === name })),
    ];
  }
  const main = mainRow(flag, name);
  if (soleVariable === undefined) return [main, ...variableRows];
  // A flag with one variable can be overridden as `page` or as `page.columns`. Only one row is shown.
  const isByVariable = overrides.some(({ path }) => path[0] === name && path[1] === soleVariable);
  return [
    { ...main, isAlias: isByVariable },
    ...variableRows.map((row) => ({ ...row, isAlias: true })),
  ];
}

/** A hashed flag goes by its name once that is known, unless it has an override under its hash. */
export function listRows(
  { hash }: Protocol,
  flags: NamedFlag[],
  knownNames: string[],
  overrides: Override[],
): Flag[] {
  const overridden = overrides.map(firstStep);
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
      return [...shown, ...hidden.map((row) => ({ ...row, isAlias: true }))];
    }
    if (!hash || !HASH.test(flag.name)) return rows;
    const answersTo = (guess: string): boolean => hash(guess) === flag.name;
    const description = 'Its name is hashed. Search for the name to show it.';
    return rows.map((row) => ({ ...row, answersTo, description }));
  });
}

/** The value at an override's place, spelled like the override if they mean the same: `"on"` is given as `true`. */
export function valueAt(protocol: Protocol, flags: NamedFlag[], { path, value }: Override): Raw {
  const [name = '', variable] = path;
  const isSameName = isNameFor(protocol, name);
  const flag = flags.find((one) => isSameName(one.name));
  if (!flag) return protocol.payloadOmitsOff && value === 'false' ? value : null;
  const wanted = parse(value);
  if (isBoolean(wanted) && !variable && flag.isOn !== undefined) return String(flag.isOn);
  if (variable ? flag.variableChoices?.[variable] : flag.choices) return null;
  const found = variable ? flag.variables?.[variable] : (flag.value ?? flag.variables);
  if (found === undefined) return null;
  const raw = stringify(found);
  const holds =
    sameValue(raw, value) ||
    // For a vendor whose values are all text.
    found === asText(wanted) ||
    (isBoolean(wanted) && rawToBoolean(raw) === wanted) ||
    (!variable && sameValue(stringify(flag.variables) ?? null, value));
  return holds ? value : raw;
}
