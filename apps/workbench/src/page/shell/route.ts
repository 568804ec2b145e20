import { useSyncExternalStore } from "react";

function subscribe(listener: () => void): () => void {
  addEventListener("hashchange", listener);
  return () => removeEventListener("hashchange", listener);
}

/** The name of the page in the address. */
export function useRoute(): string {
  return useSyncExternalStore(subscribe, () => location.hash.slice(1));
}

export function goTo(page: string): void {
  location.hash = page;
}
