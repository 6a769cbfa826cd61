/**
 * The one way to `page-server.ts`, for the panel and the icon alike. Gives the frame's true origin, a
 * space and the answer, or nothing if no server is there. It is also injected as text, where the page
 * may have taken any global's name but `document` and `location`, and so it uses no other.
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
