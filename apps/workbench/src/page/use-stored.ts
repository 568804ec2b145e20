import { useState } from "react";

function read<Value>(key: string, initial: Value): Value {
  const stored = sessionStorage.getItem(key);
  return stored === null ? initial : JSON.parse(stored);
}

/** As `useState`, but the value outlasts a change of page and a reload. It must be JSON. Start `key` with the page's name. */
export function useStored<Value>(key: string, initial: Value): [Value, (value: Value) => void] {
  const [held, setHeld] = useState(() => ({ key, value: read(key, initial) }));
  const store = (value: Value): void => {
    setHeld({ key, value });
    if (value === undefined) sessionStorage.removeItem(key);
    else sessionStorage.setItem(key, JSON.stringify(value));
  };
  return [held.key === key ? held.value : read(key, initial), store];
}
