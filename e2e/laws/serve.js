import { text } from 'node:stream/consumers';
import { bundleModule } from '../support/bundle-module.js';
import { readDist } from '../support/paths.js';
import { LOOKALIKES, serveLookalikes } from './lookalikes.js';

/** Runs before the app. It uses no global that a case replaces. */
function prepare() {
  const readings = [];
  window.got = (...values) => {
    const reading = JSON.stringify(values);
    if (reading !== readings.at(-1)) readings.push(reading);
  };
  window.until = (isDone) =>
    new Promise(function look(done) {
      if (isDone()) done();
      else setTimeout(look, 2, done);
    });
  const polled = [];
  const pollAll = () => polled.map((read) => got(...read()));
  window.poll = (read) => {
    polled.push(read);
    pollAll();
    setInterval(pollAll, 2);
  };
  window.finish = (app) => {
    window.finished = app.then(pollAll).then(() => `[${readings}]`);
  };
}

/** Serves a case's app at `/` and at its `visits`. Its routes add each request to `requests`. */
export async function serveCase(site, sample, { requests, vendor, hasEarly }) {
  const { head = '', app, routes = {}, handlers = {}, headers, visits = [] } = sample;
  const { fixedHosts = [] } = sample.vendor ?? {};
  for (const [path, answer] of Object.entries(routes)) {
    site.route(path, async (request, response) => {
      const call = { method: request.method, headers: request.headers, body: await text(request) };
      requests.push(`${call.method} ${path} ${call.body}`);
      const body = answer instanceof Function ? answer(call) : answer;
      response.writeHead(200, { 'content-type': 'application/json', ...headers });
      response.end(JSON.stringify(body));
    });
  }
  for (const [path, handler] of Object.entries(handlers)) site.route(path, handler);

  const { code } = /^\s*import /m.test(app) ? await bundleModule(app) : { code: app };
  site.script(
    '/app.js',
    fixedHosts.reduce((rest, host) => rest.replaceAll(host, vendor.url), code),
  );
  for (const path of ['/', ...visits]) {
    site.page(
      `${hasEarly ? '<script src="/early.js"></script>' : ''}
      <script>VENDOR = '${vendor?.url}'; (${prepare})()</script>
      ${LOOKALIKES}
      ${head instanceof Function ? head(vendor) : head}
      <script type="module">finish(import('/app.js'))</script>`,
      { path },
    );
  }
  serveLookalikes(site);
  site.page('', { path: '/blank' });
  site.script('/early.js', readDist('early.js'));
}
