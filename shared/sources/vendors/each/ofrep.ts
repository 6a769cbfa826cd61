import type { JsonMap } from '../../../formats/json.ts';
import { hasFields, isMapOf, refill, spelledLike } from '../entries.ts';
import type { Protocol, Vendor } from '../vendor.ts';

interface Evaluation {
  key: string;
  /** Left out of an error, and where the app's own default applies. */
  value?: unknown;
  errorCode?: string;
}

export const protocol: Protocol<{ flags: Evaluation[] }, Evaluation> = {
  name: 'ofrep',
  address: /\/ofrep\/v1\/evaluate\/flags(?!\/)/,
  readsByPost: true,
  forms: [
    {
      key: /ofrep-web-provider:/,
      open: ({ data }) =>
        isMapOf(data, 'key') && { flags: Object.values(data as JsonMap) as Evaluation[] },
      close: ({ data }, { flags }) =>
        refill(
          data as JsonMap,
          flags.map((flag) => [flag.key, flag]),
        ),
    },
  ],
  groups: (body) => [body.flags],
  isFlag: hasFields('key'),
  write: ({ name, value }, evaluation) => ({
    ...evaluation,
    key: name,
    value: spelledLike(evaluation?.value, value),
    errorCode: undefined,
  }),
};

export const vendor: Vendor<{ flags: Evaluation[] }, Evaluation> = {
  protocol,
  title: 'OFREP',
  describe: ({ value }) => (value === undefined ? undefined : { value }),
};
