/**
 * Calls `page-server.ts` from the extension's own world. Gives the frame's true origin, a space and
 * the answer, or nothing if no server is there. It is injected as text, and so can import nothing.
 */
export function callPage(call: string): string | undefined {
  let answer: string | undefined;
  const onAnswer = ({ detail }: CustomEventInit<string>): void => {
    answer = `${location.origin} ${detail}`;
  };
  addEventListener('flaglet:answer', onAnswer);
  dispatchEvent(new CustomEvent('flaglet:call', { detail: call }));
  removeEventListener('flaglet:answer', onAnswer);
  return answer;
}
