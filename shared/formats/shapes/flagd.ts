/** `{"promo": {"state": "ENABLED", "defaultVariant": "off", "variants": {"on": true, "off": false}}}` */
import { isMap, type JsonMap } from '../json.ts';

export type Definition = {
  state: string;
  variants: JsonMap;
  defaultVariant?: string | null;
  targeting?: JsonMap;
};

export const isDefinition = (value: unknown): value is Definition =>
  isMap(value) && isMap(value.variants) && /^(EN|DIS)ABLED$/.test(`${value.state}`);

export const holdsDefinitions = (flags: unknown): boolean =>
  isMap(flags) && Object.values(flags).some(isDefinition);

/** The variant that every user gets, if there is one. */
export const decidedVariant = ({
  state,
  targeting,
  defaultVariant,
}: Definition): string | undefined =>
  (state === 'ENABLED' && !Object.keys(targeting ?? {}).length && defaultVariant) || undefined;
