import { Buffer } from 'node:buffer';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { test } from './made-app.mjs';

test('the manual’s upload shows its progress', async ({ app, serve, page }) => {
  app.replace('src/app/app.config.ts', '{ provideHttpClient', '$&, withXhr');
  app.replace('src/app/app.config.ts', 'provideHttpClient(', '$&withXhr(), ');
  const store = app.sample('recipes', 'How do I show an upload', 'ts');
  app.write('src/app/features/files/files-store.ts', store);
  app.add('upload-page.ts', 'src/app/welcome-page.ts');
  app.run('npx ng build --configuration development');
  app.write('big.bin', Buffer.alloc(50_000_000));

  // The server reads nothing at first, so the upload stalls once the buffers are full.
  let finish;
  const url = serve((request, response) => {
    if (request.method === 'GET') app.sendFile(request, response);
    else finish = () => request.on('end', () => response.end()).resume();
  });
  await page.goto(url);
  await page.getByLabel('File').setInputFiles(join(app.folder, 'big.bin'));

  await expect(page.getByRole('progressbar')).toHaveAttribute('value', /^0\.\d+$/);
  await expect.poll(() => finish).toBeDefined();
  finish();
  await expect(page.getByRole('progressbar')).toBeHidden();
});
