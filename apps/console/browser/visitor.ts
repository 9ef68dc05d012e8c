import { AxeBuilder } from '@axe-core/playwright';
import { PASSWORD, type TestFile, TestStack } from '@beatbox/testing';
import { test as base, expect, type Locator, type Page } from '@playwright/test';

export const stack = TestStack.shared;

const DESKTOP = { width: 1440, height: 900 };
const TABLET = { width: 820, height: 1180 };

/** Someone at the console. Whatever the browser complains of, and any request to another host, fails the test. */
export class Visitor {
  readonly faults: string[] = [];
  private readonly excuses: RegExp[] = [];

  constructor(readonly page: Page) {
    const note = (fault: string): unknown =>
      this.excuses.some((excuse) => excuse.test(fault)) || this.faults.push(fault);
    page.on('pageerror', (error) => note(error.stack ?? error.message));
    page.on('console', (message) => message.type() === 'error' && note(`${message.text()} ${message.location().url}`));
    page.on(
      'request',
      (request) =>
        /^https?:/.test(request.url()) && !request.url().startsWith(stack.url) && note(`Asked for ${request.url()}`),
    );
  }

  /** Chromium logs each failed request as an error, even one that the test means to cause. */
  excuse(fault: RegExp): void {
    this.excuses.push(fault);
  }

  async go(path: string): Promise<void> {
    await this.page.goto(stack.url + path);
  }

  async submitSignIn(email: string, password: string = PASSWORD): Promise<void> {
    await this.fill({ Email: email, Password: password });
    await this.click('Sign in');
  }

  /** Signs out whoever was there, and opens a page as this person. */
  async signIn({ email, password }: { email: string; password?: string }, path?: string): Promise<void> {
    if (await this.button('Sign out').isVisible()) await this.signOut();
    if (path || !this.page.url().startsWith(stack.url)) await this.go(path ?? '/');
    await this.submitSignIn(email, password);
    await expect(this.button('Sign out')).toBeVisible();
  }

  async signOut(): Promise<void> {
    // What the page had already asked for may reach the server after the login has ended, and the client then tries to renew it.
    this.excuse(/status of 401.*\/v1\/(procedures[/?]|events|auth\/refresh)/);
    await Promise.all([this.page.waitForResponse('**/auth/logout'), this.click('Sign out')]);
  }

  get dialog(): Locator {
    return this.page.getByRole('dialog');
  }

  button(name: string, within: Locator | Page = this.page): Locator {
    return within.getByRole('button', { name, exact: true });
  }

  text(text: string | RegExp): Locator {
    return this.page.getByText(text, { exact: true }).filter({ visible: true }).first();
  }

  row(hasText: string): Locator {
    return this.page.getByRole('row').filter({ hasText });
  }

  field(label: string): Locator {
    return this.page
      .getByLabel(new RegExp(`^${label}( \\*)?$`))
      .and(this.page.locator('input, textarea, select'))
      .last();
  }

  click(name: string): Promise<void> {
    return this.button(name).click();
  }

  /** Presses a dialog's button, and waits until that dialog has gone. */
  async submit(name: string): Promise<void> {
    await this.button(name, this.dialog).click();
    await expect(this.button(name, this.dialog)).toBeHidden();
  }

  follow(name: string): Promise<void> {
    return this.page.getByRole('link', { name, exact: true }).first().click();
  }

  tab(name: string): Promise<void> {
    return this.page.getByRole('tab', { name }).click();
  }

  async fill(values: Record<string, string>): Promise<void> {
    for (const [label, value] of Object.entries(values)) await this.field(label).fill(value);
  }

  async choose(label: string, option: string): Promise<void> {
    await this.field(label).click();
    await this.page
      .getByRole('option', { name: new RegExp(`^${option}`) })
      .first()
      .click();
  }

  async menu(opener: string, item: string): Promise<void> {
    await this.button(opener).first().click();
    await this.page.getByRole('menuitem', { name: item, exact: true }).click();
  }

  /** Drops files on the upload area, as from a file manager. */
  async drop(files: TestFile[]): Promise<void> {
    const dataTransfer = await this.page.evaluateHandle(
      (encoded) => {
        const transfer = new DataTransfer();
        for (const [name, base64] of encoded)
          transfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
        return transfer;
      },
      files.map(({ name, bytes }) => [name, Buffer.from(bytes).toString('base64')]),
    );
    await this.text(/^Drop the recording here/).dispatchEvent('drop', { dataTransfer });
  }

  /** Checks a screen with axe, and that it fits a desktop and a tablet. Leaves a picture of each in dist/browser/screens. */
  async inspect(name: string): Promise<void> {
    const { page } = this;
    await expect(page.locator(':is([aria-label=Loading], [aria-busy=true], [data-loading]):visible')).toHaveCount(0);
    for (const [device, size] of Object.entries({ tablet: TABLET, desktop: DESKTOP })) {
      await page.setViewportSize(size);
      await expect(this.page.locator('button[aria-label=Menu]')).toHaveCount(
        size === TABLET && (await page.locator('nav').count()) > 0 ? 1 : 0,
      );
      await expect
        .poll(() => page.evaluate(() => document.documentElement.scrollWidth), `${name} fits a ${device}`)
        .toBeLessThanOrEqual(size.width);
      await expect(page.locator('[aria-busy=true]:visible')).toHaveCount(0);
      await page.screenshot({ path: `dist/browser/screens/${name}.${device}.png`, animations: 'disabled' });
    }
    const { violations } = await new AxeBuilder({ page })
      .options({ resultTypes: ['violations'] })
      .setLegacyMode()
      .analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect
      .soft(
        serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
        `axe on ${name}`,
      )
      .toEqual([]);
  }
}

export const test = base.extend<{ me: Visitor }>({
  me: async ({ page }, use) => {
    const visitor = new Visitor(page);
    await use(visitor);
    expect(visitor.faults).toEqual([]);
  },
});
