import type { PageWindow } from '../../page/hook.ts';
import { wrap } from '../../page/realm.ts';

const TEXT_READERS = ['textContent', 'innerHTML', 'innerText', 'text'];

/** Calls the listener just before the app reads a script's text, or an attribute: with `data-`, any of those. */
export function beforeReads(
  { document }: PageWindow,
  listener: (element: Element, attribute?: string) => void,
): void {
  function before(
    instance: Element,
    key: string,
    tell: (element: Element, args: unknown[]) => unknown,
  ): void {
    wrap(instance, key, (read, element, args) => {
      tell(element, args);
      return read.apply(element, args);
    });
  }
  const [script, meta] = [document.createElement('script'), document.createElement('meta')];
  for (const key of TEXT_READERS)
    before(script, key, (element) => element?.localName === 'script' && listener(element));
  before(meta, 'content', (element) => listener(element, 'content'));
  before(meta, 'dataset', (element) => listener(element, 'data-'));
  before(
    meta,
    'getAttribute',
    (element, [name]) => typeof name === 'string' && listener(element, name),
  );
}
