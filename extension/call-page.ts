/**
 * The one way to `page-server.ts`, for the panel and the icon alike. Returns the frame's true origin, a
 * space and the answer, or undefined if no server is there. This function is also injected into the page as
 * text, so it uses only the globals that a page cannot replace: `document` and `location`.
 */
export function callPage(call: string): string | undefined {
  let answer: string | undefined;
  const onAnswer = ({ detail }: CustomEventInit<string>): void => {
    answer = `${location.origin} ${detail}`;
  };
  const event = document.createEvent('CustomEvent');
  event.initCustomEvent('flaglet:call', false, false, call);
  document.addEventListener('flaglet:answer', onAnswer);
  document.dispatchEvent(event);
  document.removeEventListener('flaglet:answer', onAnswer);
  return answer;
}
