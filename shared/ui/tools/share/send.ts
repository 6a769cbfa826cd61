/** The ways out of Flaglet. Each gives the word for what it did. */

/** `navigator.clipboard` is missing over plain HTTP and refused in DevTools panels. */
export function copy(text: string): string {
  function fill(event: ClipboardEvent): void {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
    event.stopImmediatePropagation();
  }
  addEventListener('copy', fill, { capture: true });
  const isCopied = document.execCommand('copy');
  removeEventListener('copy', fill, { capture: true });
  if (!isCopied) throw Error('The browser refused to copy. Use Export file.');
  return 'Copied';
}

export function download(text: string): string {
  const href = URL.createObjectURL(new Blob([text]));
  Object.assign(document.createElement('a'), { href, download: 'flaglet-overrides.json' }).click();
  URL.revokeObjectURL(href);
  return 'Exported';
}
