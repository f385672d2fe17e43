import http from 'node:http';
import https from 'node:https';

// `ng serve` sends /api to API_URL if that is set, and otherwise starts the dev API in its process.
const { API_URL } = process.env;
const api = API_URL ? checked(API_URL) : new URL('/api', await startDevApi());
const target = new URL('/', api).href;
const rewrite = (path) => path.replace(/^\/api/, () => api.pathname.replace(/\/$/, ''));
if (API_URL) console.warn(`Requests for /api/NAME go to ${api.origin}${rewrite('/api/NAME')}.`);

function checked(value) {
  const url = URL.parse(value);
  if (!url || !['http:', 'https:'].includes(url.protocol) || url.search || url.hash) {
    throw new Error(
      `API_URL must be an http or https address such as http://localhost:3000, not "${value}".`,
    );
  }
  // As with nginx's proxy_pass, a path takes the place of /api, even if it is only a slash.
  return url.pathname === '/' && !value.endsWith('/') ? new URL('/api', url) : url;
}

async function startDevApi() {
  const { readConfig } = await import('./server/config.ts');
  const { startServer } = await import('./server/server.ts');
  const config = readConfig({ ...process.env, HOST: '127.0.0.1', PORT: '0' });
  const server = await startServer({ ...config, development: true });
  // The dev server decides when the process ends.
  server.http.unref();
  return server.url;
}

function configure(proxy) {
  proxy.on('proxyReq', (forwarded, { headers, socket }) => {
    // Under `--host 0.0.0.0`, the API must not take another machine for this one.
    if (!/^(::1|(::ffff:)?127\.0\.0\.1)$/.test(socket.remoteAddress)) {
      forwarded.setHeader('X-Forwarded-For', socket.remoteAddress ?? 'unknown');
    }
    // Host becomes the target's, so the app's own Origin must too, or its writes look cross-site.
    if (headers.origin && URL.parse(headers.origin)?.host === headers.host) {
      forwarded.setHeader('Origin', new URL(target).origin);
    }
  });
  proxy.on('proxyRes', (answer, request, response) => {
    answer.on('end', () => {
      if (request.complete) return;
      // A browser shows an early refusal only once its upload is through, so let the rest go.
      request.unpipe().resume();
      answer.req.destroy();
    });
    // If the API dies in mid-stream, the browser has to notice, so that it reconnects.
    answer.on('close', () => answer.complete || response.destroy());
  });
}

// Without keep-alive, an early refusal such as a 413 closes the connection and arrives as a 502.
const agent = (target.startsWith('https:') ? https : http).globalAgent;

// A pattern, as the prefix "/api" would also take a page such as /api-keys.
export default { '^/api(/|\\?|$)': { target, agent, changeOrigin: true, rewrite, configure } };
