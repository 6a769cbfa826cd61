/** Each function returns the word for the status line, such as `Copied`. */

/** `navigator.clipboard` is missing over plain HTTP and refused in DevTools panels. */
export function copy(text: string, win: Window): string {
  function fill(event: ClipboardEvent): void {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
    event.stopImmediatePropagation();
  }
  win.addEventListener('copy', fill, { capture: true });
  const isCopied = win.document.execCommand('copy');
  win.removeEventListener('copy', fill, { capture: true });
  if (!isCopied) throw Error('The browser refused to copy.');
  return 'Copied';
}

export function download(text: string, { document }: Window): string {
  const href = URL.createObjectURL(new Blob([text]));
  Object.assign(document.createElement('a'), { href, download: 'flaglet-overrides.json' }).click();
  URL.revokeObjectURL(href);
  return 'Exported';
}
