/**
 * Clicks the bookmark or the icon, and waits until the page has handled that. An overlay that came back
 * by itself shows before then, and the late click would close it once the test had begun to use it.
 */
export async function awaitToggle(page, click) {
  const toggle = await page.evaluateHandle(() => ({
    handled: new Promise((resolve) =>
      addEventListener('flaglet:close', () => resolve(), { once: true }),
    ),
  }));
  await click();
  await toggle.evaluate(({ handled }) => handled);
  await toggle.dispose();
}
