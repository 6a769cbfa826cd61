/** What a name suggests, in any case and with any prefix or separator. */

const CAMEL_HUMP = /([a-z])([A-Z])/g;
const NON_LETTERS = /[^a-z]+/g;
const FLAG_WORD = /(flag|feature|toggle)s?\b|^ff\b/;
const TWO_FLAG_WORDS = /(flag|feature|toggle).*(flag|toggle)/i;
const ENDS_AS_LIST = /(flag|feature|toggle)(s( enabled| disabled)?|s? list)$/;
const CONFIG_WORD = /(config(uration)?|\b(app|runtime)?env(ironment)?|setting)s?\b/;
const SECRET_WORD = /secret|passw|credential|private|(token|key|\bpass|pwd|dsn|jwt|auth)s?\b/;
const FLAG_KEY_IN_JSON = /(flag|feature|toggle)[\w-]{0,40}\\*"\s*:/i;

const toWords = (name: string): string =>
  name.replace(CAMEL_HUMP, '$1 $2').toLowerCase().replace(NON_LETTERS, ' ').trim();

export const suggestsFlags = (name: string): boolean => FLAG_WORD.test(toWords(name));

/** Two such words, as in `featureFlags`, leave no room for countries or map features. */
export const surelyFlags = (name: string): boolean => TWO_FLAG_WORDS.test(name);

export const suggestsList = (name: string): boolean => ENDS_AS_LIST.test(toWords(name));

export const suggestsConfig = (name: string): boolean => CONFIG_WORD.test(toWords(name));

export const suggestsSecret = (name: string): boolean => SECRET_WORD.test(toWords(name));

/** A cheap test of JSON text, so that most of it need never be parsed. */
export const mentionsFlags = (json: string): boolean => FLAG_KEY_IN_JSON.test(json);
