/** A shared link to a page, with these overrides in their portable form. */
export function printLink(url, overrides) {
  const json = JSON.stringify({ format: 'flaglet', version: 2, overrides });
  return `${url}#?flaglet=${Buffer.from(json).toString('base64url')}`;
}
