import { type ReactNode, useLayoutEffect } from "react";
import { IconButton } from "../components/button.tsx";
import { useStored } from "../use-stored.ts";

type Theme = "light" | "dark";

/** The theme is the system's until this is pressed. */
export function ThemeSwitch(): ReactNode {
  const [chosen, setChosen] = useStored<Theme | undefined>("theme", undefined);
  useLayoutEffect(() => {
    if (chosen !== undefined) document.documentElement.dataset.theme = chosen;
  }, [chosen]);
  const flip = (): void => {
    const isDark = chosen === undefined ? matchMedia("(prefers-color-scheme: dark)").matches : chosen === "dark";
    setChosen(isDark ? "light" : "dark");
  };
  return <IconButton icon="theme" label="Switch between light and dark" onClick={flip} />;
}
