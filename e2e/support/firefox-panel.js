/** Drives the panel in Firefox's own DevTools, from the browser's privileged window. */

async function inBrowserWindow(firefox, action, ...args) {
  const send = async (method, params) => (await firefox.connection.send(method, params)).result;
  const { contexts } = await send('browsingContext.getTree', { 'moz:scope': 'chrome' });
  const { result, exceptionDetails } = await send('script.evaluate', {
    expression: `(${action})(...${JSON.stringify(args)})`,
    target: { context: contexts[0].context },
    awaitPromise: true,
  });
  if (exceptionDetails) throw Error(exceptionDetails.text);
  return result.value;
}

async function showFlagsTool() {
  const { require } = ChromeUtils.importESModule(
    'resource://devtools/shared/loader/Loader.sys.mjs',
  );
  const { gDevTools } = require('devtools/client/framework/devtools');
  const toolbox = await gDevTools.showToolboxForTab(gBrowser.selectedTab);
  async function until(find) {
    while (!find()) await new Promise(requestAnimationFrame);
    return find();
  }
  const { id } = await until(() =>
    toolbox.getAdditionalTools().find(({ label }) => label === 'Flags'),
  );
  await toolbox.selectTool(id);
  const findBrowser = () =>
    toolbox.doc
      .getElementById(`toolbox-panel-iframe-${id}`)
      .contentDocument.querySelector('browser');
  await until(() => findBrowser()?.currentURI?.spec.endsWith('panel.html'));
  window.flagsPanel = findBrowser();
}

function askPanel(expression) {
  const { messageManager } = window.flagsPanel;
  return new Promise((resolve) => {
    messageManager.addMessageListener('answer', ({ data }) => resolve(data));
    const script = `sendAsyncMessage('answer', ${expression})`;
    messageManager.loadFrameScript(`data:,${encodeURIComponent(script)}`, false);
  });
}

export async function openFirefoxPanel(firefox) {
  await inBrowserWindow(firefox, showFlagsTool);
  const ask = (expression) => inBrowserWindow(firefox, askPanel, expression);
  return {
    text: () => ask('content.document.body?.innerText ?? ""'),
    click: (name) =>
      ask(`[...content.document.querySelectorAll('button')]
        .find((button) => (button.ariaLabel ?? button.textContent) === ${JSON.stringify(name)}).click()`),
  };
}
