/** What a name suggests, in any case and with any prefix or separator. */

const CAMEL_HUMP = /([a-z])([A-Z])/g;
const NON_LETTERS = /[^a-z]+/g;
/** With a word after it, `toggle` is a verb. */
const FLAG_WORD = /(flag|feature|experiment)s?\b|toggle(s\b|$)|\b(labs|switches)\b|^ff\b/;
/** In `toggle:promo`, though, `toggle` is a prefix and not a verb. */
const TOGGLE_PREFIX = /^toggle[:._]/;
const TWO_FLAG_WORDS = /(flag|feature|toggle).*(flag|toggle)/i;
const ENDS_AS_LIST = /(flag|feature|toggle|experiment|\blab)(s( enabled)?|s? list)$/;
const ENDS_AS_OFF_LIST =
  /\b(disabled?|hidden|hide|excluded?|blocked|inactive|deactivated|removed|denied|unavailable|off)( \w+)? (flag|feature|toggle|experiment|lab)s?( list)?$|(flag|feature|toggle|experiment)s? (disabled|hidden|off|(black|block|deny) ?list)$|kill switches$/;
const CONFIG_WORD = /(config(uration)?|\b(app|runtime)?env(ironment)?|setting)s?\b/;
const ENVIRONMENT = /^(public |runtime |app )?env(ironment)?( vars)?$/;
const PRODUCT_WORD = /\b(product|listing|article|plan|sku)s?\b/;
const PLURAL = /(?<!prop|setting|option|param|preference|pref|global|s|u|default|detail|result)s$/i;
const NUMBER_WORD =
  /\b(count|total|num|number|sum|limit|max|min|retries|attempts|version|revision|id|index|level|size|width|height|depth|length|port|priority|weight|rate|ratio|percent(age)?|threshold|concurrency|workers|timeout|interval|delay|duration|ttl|ms|seconds|minutes|hours|days)\b/;
const SWITCH_WORD = /\b(enabled?|disabled?|active|is|has|can|use|show|hide|allow|new)\b/;
const WORDING_WORD = /\b(locales?|translations?|i n|l n|intl)\b/;
/** Cheap first tests, since most names suggest neither flags nor config. */
const MAY_BE_FLAGS = /flag|feature|toggle|experiment|labs|switches|ff/i;
const MAY_BE_CONFIG = /config|env|setting/i;
const FLAG_KEY_IN_JSON =
  /(?:((?:flag|feature|toggle|experiment)[\w:-]{0,40})|labs|switches|env)\\*"\s*:/gi;

/** The start of a key that is one flag: `feature:` in `feature:promo`. */
export const KEY_STEM = /^.*?(flag|feature|toggle|experiment|ff)s?[^a-z\d]+/i;

export const toWords = (name: string): string =>
  name.replace(CAMEL_HUMP, '$1 $2').toLowerCase().replace(NON_LETTERS, ' ').trim();

export const suggestsFlags = (name: string): boolean => FLAG_WORD.test(toWords(name));

/** Like `suggestsFlags`, but quick to reject a name, for searches through many. It accepts `toggle:promo` too. */
export const fitsFlags = (name: string): boolean =>
  MAY_BE_FLAGS.test(name) && (suggestsFlags(name) || TOGGLE_PREFIX.test(name));

/** Two flag words, as in `featureFlags`, rule out country flags and map features. */
export const surelyFlags = (name: string): boolean => TWO_FLAG_WORDS.test(name);

/** A list of what is off, such as `disabledFeatures`. */
export const suggestsOffList = (name: string): boolean => ENDS_AS_OFF_LIST.test(toWords(name));

export const suggestsList = (name: string): boolean =>
  ENDS_AS_LIST.test(toWords(name)) || suggestsOffList(name);

export const suggestsConfig = (name: string): boolean =>
  MAY_BE_CONFIG.test(name) && CONFIG_WORD.test(toWords(name));

export const suggestsEnvironment = (name: string): boolean =>
  MAY_BE_CONFIG.test(name) && ENVIRONMENT.test(toWords(name));

/** A plural such as `types` or `plans`, whose items' `features` are their own and not the app's. */
export const suggestsItems = (name = ''): boolean => PLURAL.test(name) && !fitsFlags(name);

export const suggestsSwitch = (name: string): boolean => SWITCH_WORD.test(toWords(name));

/** Whether the name is a number's: true for `rateLimit`, false for `enableRateLimit`. */
export const suggestsNumber = (name: string): boolean =>
  NUMBER_WORD.test(toWords(name)) && !suggestsSwitch(name);

export const suggestsText = (name: string): boolean =>
  /(url|path|key|name|text|label|token|nonce|class|prefix)$/i.test(name) && !suggestsSwitch(name);

export const suggestsWording = (name: string): boolean => WORDING_WORD.test(toWords(name));

/** A product's `features` are selling points, not flags. */
export const suggestsProduct = (name: string): boolean => PRODUCT_WORD.test(toWords(name));

/** A cheap test of JSON text, so that most of it need never be parsed. */
export function mentionsFlags(json: string): boolean {
  for (const [, endOfKey] of json.matchAll(FLAG_KEY_IN_JSON)) {
    if (!endOfKey || fitsFlags(endOfKey)) return true;
  }
  return false;
}
