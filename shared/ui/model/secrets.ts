/** What may leave the browser unasked, and what is masked in the list. */

import { isString, parse, type Raw } from '../../formats/json.ts';
import { suggestsNumber, toWords } from '../../formats/naming.ts';
import { decode } from '../../formats/shapes/encoded.ts';
import { toBoolean } from '../../formats/spelling.ts';
import type { Row } from '../../places/model.ts';

const SECRET_WORD =
  /secret|passw|passphrase|token|credential|apikey|sess(ion|id)|hook|\b(pw|pwd|pass|pin|keys?|auth|authorization|bearer|jwt|dsn|private|connection|code|sig|signature|sid|ticket|cookie|[cx]srf|salt)\b/;
/** The name of a secret itself, such as `DB_PW`, and not of a setting about one, such as `AUTH_MODE`. */
const SECRET_NAME =
  /(secrets?|password|token|sess(ion)? ?id|hook( url)?|key base|connection string|(api|access|account|private|license|signing|encryption|master|auth|sdk) ?keys?|\b(pw|pwd|pass|passwd|passphrase|credentials?|auth|authorization|bearer|jwt|dsn))$/;
/** Secrets under any name: an auth header, an API or private key, a JWT, a webhook, or a URL with a password. */
const CREDENTIAL =
  /\b([Bb]earer \S{5}|Token \w{16}|Basic [\w+/]{12,}=*$|([rs]k_(live|test)_|sk-|whsec_|gh[opsu]_|github_pat_|glpat-|xox[abp]-|AKIA|AIza)[\w-]{6}|eyJ[\w-]+\.[\w-]+\.)|PRIVATE KEY-|\/\/(hooks?\.|\S*webhook|[^/]*:[^/]*@)/;
/** Looks random: more letters, digits or changes between them than `layoutV2` or a year has. */
const RANDOM = /[a-z]{21}|\d{7}|\d[a-z]+\d+[a-z]+\d|(?=[a-z]*\d)[a-z\d]{16}/i;
const ORIGIN = /^\w+:\/\/[^/?#]*/;
const PARAMETER = /([\w -]+)=([^&#;]*)/g;
const LONG = /.{61}|[^\s,]{33}/s;
const PATH = /^\/\S*$/;

type NamedText = [words: string, text: string];

/** Each value inside JSON, with the words on its path. Switches, counts and nulls give nothing away. */
function textsIn(name: string, encoded: unknown): NamedText[] {
  const value = decode(encoded);
  if (value && typeof value === 'object')
    return Object.entries(value).flatMap(([key, inner]) => textsIn(`${name} ${key}`, inner));
  const text = `${value ?? ''}`;
  const isCount = /^-?[\d.]{1,12}$/.test(text) && (text.length < 4 || suggestsNumber(name));
  if (!text || isCount || toBoolean(text) !== undefined) return [];
  const parameters = isString(value) ? [...value.matchAll(PARAMETER)] : [];
  return [
    [toWords(name), text],
    ...parameters.map(([, key = '', argument = '']): NamedText => [toWords(key), argument]),
  ];
}

const isPlain = (text: string): boolean =>
  !RANDOM.test(text) && (PATH.test(text) || !LONG.test(text));

const looksSecret = ([words, text]: NamedText): boolean =>
  SECRET_NAME.test(words) || CREDENTIAL.test(text) || (SECRET_WORD.test(words) && !isPlain(text));

export const isSecretPair = (name: string, value: string): boolean =>
  textsIn(name, value).some(looksSecret);

/** Masking only guards against a glance at the screen, so it covers just the values that look secret. */
export const isSecret = ({ name }: Row, value: Raw): boolean =>
  textsIn(name, parse(value)).some(looksSecret);

/** Stricter than `isSecret`, whose patterns miss some secrets: only plainly harmless values are shared unasked. */
export const isHarmless = ({ name, path }: Row, value: Raw): boolean =>
  textsIn(`${path} ${name}`, parse(value)).every(([words, text]) => {
    const rest = text.replace(ORIGIN, '');
    return (
      isPlain(rest) &&
      !SECRET_NAME.test(words) &&
      !CREDENTIAL.test(text) &&
      !SECRET_WORD.test(`${words} ${toWords(rest)}`)
    );
  });
