export type FlagValues = Readonly<Record<string, unknown>>;

/** What React and Preact each bring, so that one implementation serves both. */
export interface Runtime<Node> {
  element(type: unknown, props: object | null, ...children: unknown[]): Node;
  Fragment: unknown;
  useProvidedFlags(): FlagValues;
  useSyncExternalStore<T>(
    subscribe: (listener: () => void) => () => void,
    onClient: () => T,
    onServer: () => T,
  ): T;
}
