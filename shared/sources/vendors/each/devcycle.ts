import { isString } from '../../../formats/json.ts';
import { hasFields, isBoolean, isMapOf, spelledLike } from '../entries.ts';
import type { Protocol, Vendor } from '../vendor.ts';

interface Variable {
  key: string;
  type: string;
  value: unknown;
}

type Config = { variables: Record<string, Variable> };

function typeOf(value: unknown): string {
  if (isBoolean(value)) return 'Boolean';
  if (isString(value)) return 'String';
  return typeof value === 'number' ? 'Number' : 'JSON';
}

export const protocol: Protocol<Config, Variable> = {
  name: 'devcycle',
  address: /\/v1\/sdkConfig/,
  forms: [
    {
      key: /^dvc:\w+_config/,
      open: (node) => isMapOf(node.variables, 'value') && (node as Config),
    },
  ],
  groups: (config) => [config.variables],
  isFlag: hasFields('value'),
  write: ({ name, value }, variable) => ({
    key: name,
    type: typeOf(value),
    ...variable,
    value: spelledLike(variable?.value, value),
  }),
};

export const vendor: Vendor<Config, Variable> = {
  protocol,
  title: 'DevCycle',
  noise: /Storage:dvc:/,
  describe: ({ value }) => ({ value }),
};
