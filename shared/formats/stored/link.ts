import type { Setting } from '../override.ts';
import { parseExport, printExport } from './portable.ts';

const PARAMETER = /([?&])flaglet=([^&]*)(&?)/;

const NON_ASCII = /[^ -~]/g;

/** With its `#`, or empty. */
const fragmentOf = (url: string): string => (url.includes('#') ? url.slice(url.indexOf('#')) : '');

/** The overrides go in a query inside the fragment, which hash routers keep apart from the route. */
export function printLink(url: string, settings: Setting[]): string {
  const page = withoutLink(url);
  const ascii = printExport(settings).replace(
    NON_ASCII,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  const payload = btoa(ascii).replace(/\+/g, '-').replace(/\//g, '_').replace(/=/g, '');
  const fragment = fragmentOf(page);
  const joint = fragment.includes('?') ? '&' : fragment ? '?' : '#?';
  return `${page}${joint}flaglet=${payload}`;
}

export const findPayload = (url: string): string | undefined =>
  fragmentOf(url).match(PARAMETER)?.[2];

export function parsePayload(payload: string): Setting[] {
  let json = '';
  try {
    json = atob(payload.replace(/-/g, '+').replace(/_/g, '/'));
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
