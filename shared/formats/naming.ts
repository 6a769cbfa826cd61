/** What a name suggests, in any case and with any prefix or separator. */

const toWords = (name: string): string =>
  name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^a-z]+/g, ' ')
    .trim();

export const suggestsFlags = (name: string): boolean =>
  /(flag|feature|toggle)s?\b|^ff\b/.test(toWords(name));

/** Two such words, as in `featureFlags`, leave no room for countries or map features. */
export const surelyFlags = (name: string): boolean =>
  /(flag|feature|toggle).*(flag|toggle)/i.test(name);

export const suggestsList = (name: string): boolean =>
  /(flag|feature|toggle)(s( enabled| disabled)?|s? list)$/.test(toWords(name));

export const suggestsConfig = (name: string): boolean =>
  /(config(uration)?|\b(app|runtime)?env(ironment)?|setting)s?\b/.test(toWords(name));

export const suggestsSecret = (name: string): boolean =>
  /secret|passw|credential|private|(token|key|\bpass|pwd|dsn|jwt|auth)s?\b/.test(toWords(name));

/** A cheap test of JSON text, so that most of it need never be parsed. */
export const mentionsFlags = (json: string): boolean =>
  /(flag|feature|toggle)[\w-]{0,40}\\*"\s*:/i.test(json);
