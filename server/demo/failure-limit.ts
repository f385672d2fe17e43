export const MAX_FAILURES = 10;
const WINDOW_MS = 60_000;

/** Counts failures per key, for a minute from the first. */
export class FailureLimit {
  private readonly windows = new Map<string, { failures: number; endsAt: number }>();

  /** How long `key` must wait before it tries again; 0 if it need not. */
  secondsToWait(key: string): number {
    this.forgetEnded();
    const window = this.windows.get(key);
    if (!window || window.failures < MAX_FAILURES) return 0;
    return Math.max(1, Math.ceil((window.endsAt - Date.now()) / 1000));
  }

  fail(key: string): void {
    const window = this.windows.get(key) ?? { failures: 0, endsAt: Date.now() + WINDOW_MS };
    window.failures++;
    this.windows.set(key, window);
  }

  private forgetEnded(): void {
    // A map keeps the order of insertion, which is the order in which the windows end.
    for (const [key, { endsAt }] of this.windows) {
      if (endsAt > Date.now()) return;
      this.windows.delete(key);
    }
  }
}
