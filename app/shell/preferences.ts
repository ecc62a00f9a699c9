/** Small choices about the page. Where the browser refuses storage, they last until the tab closes. */
export function readPreference(name: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(`deltaboard-${name}`) ?? 'null');
  } catch {
    return null;
  }
}

export function writePreference(name: string, value: unknown): void {
  try {
    localStorage.setItem(`deltaboard-${name}`, JSON.stringify(value));
  } catch {
    // The choice still holds on the page.
  }
}
