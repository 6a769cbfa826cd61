/** Shows the edition of the bookmarklet that suits this browser. With no script, the compact one shows. */
function show(edition: string): void {
  for (const offer of document.querySelectorAll<HTMLElement>('[data-edition]')) {
    offer.hidden = offer.dataset.edition !== edition;
  }
}

for (const button of document.querySelectorAll<HTMLButtonElement>('[data-edition] button[value]')) {
  button.addEventListener('click', () => show(button.value));
}

// Browsers on iOS do not call themselves Chrome/, and rightly: they are all Safari inside.
show(/Chrom(e|ium)\//.test(navigator.userAgent) ? 'full' : 'compact');
