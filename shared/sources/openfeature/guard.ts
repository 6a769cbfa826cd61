import { prefixOf } from '../../formats/source.ts';
import type { Guard, PageWindow } from '../../page/hook.ts';
import { onceWhen } from '../../page/realm.ts';
import { Evaluations } from '../published/evaluations.ts';
import { OPENFEATURE, publish, WRAPPED } from '../published/publish.ts';
import { isInUse } from '../text.ts';

/** Where the web SDK keeps its one instance. */
export const API_KEY = Symbol.for('@openfeature/web-sdk/api');

const RESOLVERS = ['Boolean', 'String', 'Number', 'Object'].map(
  (type) => `resolve${type}Evaluation`,
);

type Method = (...args: unknown[]) => never;
type Methods = Record<string, Method | undefined>;
type Provider = Methods & { events?: { emit(type: string, details: object): void } };

export const guard: Guard = {
  name: 'openfeature',
  start(win, hook) {
    const evaluations = new Evaluations();
    const providers = new Set<Provider>();
    const patch = onceWhen(
      () => isInUse(hook, prefixOf(OPENFEATURE)),
      () => guardProviders(win, evaluations, providers),
    );
    return () => {
      const flagsChanged = evaluations.setOverrides(hook.record.overrides);
      if (flagsChanged.length) {
        for (const { events } of providers)
          events?.emit('PROVIDER_CONFIGURATION_CHANGED', { flagsChanged });
      }
      patch();
    };
  },
};

/** Wraps a method on this one object, as a non-enumerable property so that `Object.keys` gains no key. */
function wrapMethod(
  owner: Methods,
  key: string,
  around: (call: () => never, args: unknown[]) => unknown,
): void {
  const method = owner[key];
  if (!method) return;
  const apply = (native: Method, self: unknown, args: unknown[]): unknown =>
    around(() => native.apply(self, args), args);
  Reflect.defineProperty(owner, key, {
    value: new Proxy(method, { apply }),
    writable: true,
    configurable: true,
  });
}

function guardProviders(win: PageWindow, evaluations: Evaluations, providers: Set<Provider>): void {
  function guardProvider(provider?: Provider): void {
    // `flaglet/openfeature` does the same job, and knows the provider's life cycle better.
    if (!provider?.resolveBooleanEvaluation || providers.has(provider) || WRAPPED in provider)
      return;
    if (!providers.size) publish(() => ({ ...evaluations.list(), isFromHook: true }), win);
    providers.add(provider);
    for (const resolver of RESOLVERS) {
      wrapMethod(provider, resolver, (ask, [key, fallback]) =>
        evaluations.resolve(`${key}`, fallback, ask),
      );
    }
  }

  function guardApi(api: Methods): void {
    for (const setter of ['setProvider', 'setProviderAndWait']) {
      wrapMethod(api, setter, (set, args) => {
        for (const argument of args) guardProvider(argument as Provider);
        return set();
      });
    }
  }

  const present: Methods | undefined = Reflect.get(win, API_KEY);
  if (present) {
    guardApi(present);
    guardProvider(present.getProvider?.());
    return;
  }
  Reflect.defineProperty(win, API_KEY, {
    configurable: true,
    set(value: Methods) {
      Reflect.defineProperty(win, API_KEY, { value, writable: true, enumerable: true });
      if (value) guardApi(value);
    },
  });
}
