/** What was inferred, for the user to check. */
export class Report {
  readonly facts: string[] = [];
  readonly warnings: string[] = [];

  fact(topic: string, text: string): void {
    this.facts.push(printable(`  ${topic.padEnd(10)}${text}`));
  }

  guess(text: string, flag: string): void {
    this.warn(`Guessed: ${text}. Override it with ${flag}.`);
  }

  leftOut(what: string, why: string): void {
    this.warn(`Left out: ${what}, as ${why}.`);
  }

  warn(text: string): void {
    const line = printable(text);
    if (!this.warnings.includes(line)) this.warnings.push(line);
  }
}

/** A document's text must not steer the terminal. */
export const printable = (text: string): string => text.replace(/[\p{Cc}\p{Cf}]/gu, '\uFFFD');
