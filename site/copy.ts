/** Copies the bookmarklet, for a browser that has no toolbar to drag it to. */
const status = document.querySelector('[role=status]') as HTMLElement;

/** Not `navigator.clipboard`, which a team's page over plain HTTP lacks. */
function copy(text: string): boolean {
  const field = Object.assign(document.createElement('textarea'), { value: text, readOnly: true });
  status.append(field);
  field.select();
  const isCopied = document.execCommand('copy');
  field.remove();
  return isCopied;
}

for (const button of document.querySelectorAll<HTMLElement>('[data-copy]')) {
  button.hidden = false;
  button.addEventListener('click', () => {
    const url = button.previousElementSibling?.getAttribute('href') ?? '';
    status.textContent = copy(url)
      ? 'Copied. Paste it as the address of a bookmark.'
      : 'This browser would not copy it. Press and hold Flags, and copy the link.';
    button.focus();
  });
}

export {};
