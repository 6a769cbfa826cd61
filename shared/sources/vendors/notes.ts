/** What the guard tells the kind. Builds of different ages meet here, so only add to it. */
import type { Source } from '../../formats/source.ts';
import type { FlagState, Vendor } from './vendor.ts';

export interface NotedFlags {
  own: FlagState[];
  seen: FlagState[];
}

export interface VendorNotes {
  /** By environment. */
  flags: Map<string, NotedFlags>;
  /** The responses that were read as this vendor's. */
  responses: Set<Source>;
  /** The last payload was not understood. */
  isStumped?: boolean;
}

declare module '../hook.ts' {
  interface Hook {
    vendors?: Map<Source, VendorNotes>;
  }
}

export const sourceOf = ({ name }: Vendor): Source => `vendor:${name}`;

export const matchAddress = (
  address: RegExp | undefined,
  { pathname, search }: URL,
): RegExpExecArray | undefined => address?.exec(pathname + search) ?? undefined;

export const findFlag = <Flag extends FlagState>(
  vendor: Vendor,
  flags: Flag[],
  name = '',
): Flag | undefined => {
  const hash = vendor.hash?.(name);
  return flags.find((flag) => flag.name === name) ?? flags.find((flag) => flag.name === hash);
};

/** A flag with just one variable that is no switch has one row, and that row holds the variable. */
export function soleVariable({ variables = {}, value }: FlagState): string | undefined {
  const [key, other] = Object.keys(variables);
  const hasVariant = value !== undefined && typeof value !== 'boolean';
  return other === undefined && !hasVariant && typeof variables[key as string] !== 'boolean'
    ? key
    : undefined;
}
