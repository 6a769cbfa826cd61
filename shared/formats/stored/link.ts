import { stringify } from '../json.ts';
import type { Override } from '../override.ts';
import { BY_NAME } from '../source.ts';
import { decodeText } from '../url-text.ts';
import { parseExport, printExport } from './portable.ts';

const PARAMETER = /([?&])flaglet=([^&]*)(&?)/;

const NAMED_ITEM = /^(-?)([^=]*)(?:=(.*))?/s;
const NON_ASCII = /[^ -~]/g;

/** The fragment with its `#`, or an empty string. */
const fragmentOf = (url: string): string => (url.includes('#') ? url.slice(url.indexOf('#')) : '');

const toAscii = (json: string): string =>
  json.replace(NON_ASCII, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);

const printEncoded = (overrides: Override[]): string =>
  btoa(toAscii(printExport(overrides)))
    .replace(/\+/g, '-')
    .replace(/\//g, '_')
    .replace(/=/g, '');

/** The overrides go in a query inside the fragment, which hash routers keep apart from the route. */
export function printLink(
  url: string,
  overrides: Override[],
  linkText = printEncoded(overrides),
): string {
  const page = withoutLink(url);
  const fragment = fragmentOf(page);
  const joint = fragment.includes('?') ? '&' : fragment ? '?' : '#?';
  return `${page}${joint}flaglet=${linkText}`;
}

/** `promo,-chat,layout=list`, as a person types it. */
function parseNames(linkText: string): Override[] {
  return linkText
    .split(',')
    .filter(Boolean)
    .map((item) => {
      const [, minus, name = '', text] = item.match(NAMED_ITEM) ?? [];
      return {
        source: BY_NAME,
        path: [decodeText(name).trim()],
        value: stringify(text === undefined ? !minus : decodeText(text)),
      };
    });
}

export const findLinkText = (url: string): string | undefined =>
  fragmentOf(url).match(PARAMETER)?.[2];

export function parseLinkText(linkText: string): Override[] {
  // Base64 JSON starts with `eyJ`, or with a part of that if the link was cut short.
  if (!'eyJ'.startsWith(linkText.slice(0, 3))) return parseNames(linkText);
  let json = '';
  try {
    json = atob(linkText.replace(/-/g, '+').replace(/_/g, '/'));
  } catch {
    // Reported below, as any other damage is.
  }
  return parseExport(json, 'The link');
}

export function withoutLink(url: string): string {
  const fragment = fragmentOf(url);
  // A parameter that follows takes over the `?` or `&`.
  const rest = fragment.replace(PARAMETER, (_match, joint, _payload, next) => next && joint);
  return rest === fragment ? url : url.slice(0, -fragment.length) + (rest === '#' ? '' : rest);
}
