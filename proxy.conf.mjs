// `ng serve` sends /api to API_URL if that is set, and otherwise starts the dev API in its process.
const target = process.env.API_URL ? checked(process.env.API_URL) : await startDevApi();

function checked(value) {
  const url = URL.parse(value);
  if (!url || !['http:', 'https:'].includes(url.protocol) || url.search || url.hash) {
    throw new Error(
      `API_URL must be an http or https address such as http://localhost:3000, not "${value}".`,
    );
  }
  return url.href;
}

async function startDevApi() {
  const { readConfig } = await import('./server/config.ts');
  const { startServer } = await import('./server/server.ts');
  const config = readConfig({ ...process.env, HOST: '127.0.0.1', PORT: '0' });
  const { http, url } = await startServer({ ...config, development: true });
  // The dev server decides when the process ends.
  http.unref();
  return url;
}

function configure(proxy) {
  proxy.on('proxyReq', (forwarded, { headers }) => {
    // Host becomes the target's, so the app's own Origin must too, or its writes look cross-site.
    if (headers.origin && URL.parse(headers.origin)?.host === headers.host) {
      forwarded.setHeader('Origin', new URL(target).origin);
    }
  });
  proxy.on('proxyRes', (answer, _request, response) => {
    // If the API dies in mid-stream, the browser has to notice, so that it reconnects.
    answer.on('close', () => answer.complete || response.destroy());
  });
}

// A pattern, as the prefix "/api" would also take a page such as /api-keys.
export default { '^/api(/|\\?|$)': { target, changeOrigin: true, configure } };
