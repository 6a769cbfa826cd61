import fc from 'fast-check';

const quote = JSON.stringify;
const space = fc.constantFrom('', '', ' ', '\n  ', '\t');
const word = fc.stringMatching(/^[a-z]{3}[a-z_-]{2,5}$/).map((text) => `x${text}`);
const anyName = fc.oneof(
  word,
  fc.constantFrom('__proto__', 'a"b\\', 'größe 100%', '<i>', '{x,y}', '😀', ''),
);
const switchText = fc.constantFrom(
  'true',
  'false',
  '1',
  '0',
  '"ON"',
  '"no"',
  '"True"',
  '"disabled"',
);
const anyText = fc.oneof(
  switchText,
  fc.constantFrom('1.50', '12345678901234567', '-1e3', '"a\\/b\\u00e9"', '"},]"', '[1, 2]'),
);

const listOf = (name, value) =>
  fc.uniqueArray(fc.tuple(name, value, space, space), {
    minLength: 1,
    maxLength: 6,
    selector: ([key]) => key,
  });
const join = (items, print) => items.map((item) => item[2] + print(...item) + item[3]).join(',');

const map = listOf(anyName, anyText).map(
  (items) => `{${join(items, (name, value, gap) => `${quote(name)}${gap}:${gap}${value}`)}}`,
);
const records = (nameField, stateField) =>
  listOf(anyName, switchText).map(
    (items) =>
      `[${join(items, (name, value) => `{"id":9007199254740993, "${nameField}":${quote(name)},"${stateField}": ${value}}`)}]`,
  );

/** Entry text of every shape, with odd spacing and awkward names and numbers. */
export const SHAPES = {
  map,
  'records with active': records('name', 'active'),
  'records with enabled': records('key', 'enabled'),
  'map of objects': listOf(word, switchText).map(
    (items) =>
      `{${join(items, (name, value) => `${quote(name)}:{"enabled":${value},"rollout":1.0}`)}}`,
  ),
  'nested groups': fc.tuple(map, map).map(([a, b]) => `{"cart": ${a}, "search":{"deep":${b}}}`),
  'array of names': listOf(word, space).map((items) => `[${join(items, (name) => quote(name))}]`),
  'comma list': listOf(word, space).map((items) => join(items, (name) => name)),
  pairs: listOf(word, fc.constantFrom('1', '0', 'on', 'grid')).map((items) =>
    join(items, (name, value) => `${name}=${value}`),
  ),
  'one value': fc.constantFrom('true', '0', 'OFF'),
  zustand: map.map((text) => `{"state":{"flags":${text}},"version":0}`),
  'redux-persist': map.map(
    (text) => `{"flags":${quote(text).replaceAll('<', '\\u003c')},"_persist":"{\\"version\\":-1}"}`,
  ),
};

/** `FLAGLET_SEED=7 npm run test:unit` tries other cases. */
export const SEEDED = { seed: Number(process.env.FLAGLET_SEED || 20261220), numRuns: 60 };
