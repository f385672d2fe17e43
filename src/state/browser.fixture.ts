/** Lets a spec hide the tab and take the network away. Call it inside the spec. */
export function fakeBrowser() {
  const now = { hidden: false, online: true };
  spyOnProperty(document, 'hidden').and.callFake(() => now.hidden);
  spyOnProperty(navigator, 'onLine').and.callFake(() => now.online);
  const setHidden = (hidden: boolean) => {
    now.hidden = hidden;
    document.dispatchEvent(new Event('visibilitychange'));
  };
  const setOnline = (online: boolean) => {
    now.online = online;
    window.dispatchEvent(new Event(online ? 'online' : 'offline'));
  };
  return {
    /** Write to it for a change of which the page is not told. */
    now,
    hide: () => setHidden(true),
    show: () => setHidden(false),
    goOffline: () => setOnline(false),
    goOnline: () => setOnline(true),
  };
}

/** Sets the wall clock forward or back, while no timer fires. */
export const moveClock = (ms: number) => jasmine.clock().mockDate(new Date(Date.now() + ms));
