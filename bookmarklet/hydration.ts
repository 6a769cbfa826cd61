/**
 * React 18 hydrates a whole document by walking from sibling to sibling, and throws the server's page away
 * if it meets the overlay after `<body>`. So an overlay that opens by itself is left out of that one step.
 * The extension injects this function as text.
 */
export function hideFromHydration({ body }: Document = document): void {
  if (!body) return;
  const inherited = Object.getPrototypeOf(body);
  Object.defineProperty(body, 'nextSibling', {
    configurable: true,
    get() {
      const next: Node | null = Reflect.get(inherited, 'nextSibling', body);
      return next?.nodeName === 'FLAGLET-OVERLAY' ? next.nextSibling : next;
    },
  });
}
