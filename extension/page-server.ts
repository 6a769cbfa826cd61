/** Answers `call-page.ts`. The page can make these calls too, which reach only what is its own. */
import { answer } from './page.ts';

function onCall(event: Event): void {
  const { detail } = event as CustomEvent<string>;
  event.preventDefault();
  if (detail) dispatchEvent(new CustomEvent('flaglet:answer', { detail: answer(detail) }));
}

const isFirst = dispatchEvent(new CustomEvent('flaglet:call', { cancelable: true }));
if (isFirst) addEventListener('flaglet:call', onCall);
