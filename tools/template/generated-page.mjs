// The ways into a generated page, for the browser tests of a new app.

export const addressOf = (path) => new URL(path, process.env.APP_URL).href;
export const open = (page, path) => page.goto(addressOf(path));
export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const field = (page, label) => page.locator('dialog').getByLabel(label, { exact: true });
export const row = (page, title) => page.locator('tbody tr').filter({ hasText: title });
export const titles = (page) => page.locator('tbody th');

/** Presses Enter, and gives what was sent once the server has answered. */
export async function submit(page) {
  const answered = page.waitForResponse((response) => response.request().method() !== 'GET');
  await page.keyboard.press('Enter');
  return (await answered).request().postDataJSON();
}
