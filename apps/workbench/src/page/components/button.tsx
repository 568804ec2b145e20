import type { ButtonHTMLAttributes, ReactNode } from "react";
import { Icon, type IconName } from "./icon.tsx";

type Native = ButtonHTMLAttributes<HTMLButtonElement>;
export type ButtonProps = Native & { icon?: IconName; primary?: boolean };

export function Button({ icon, primary, children, ...native }: ButtonProps): ReactNode {
  return (
    <button type="button" className={primary ? "button primary" : "button"} {...native}>
      {icon !== undefined && <Icon name={icon} />}
      {children}
    </button>
  );
}

export function IconButton({ icon, label, ...native }: Native & { icon: IconName; label: string }): ReactNode {
  return (
    <button type="button" className="button quiet" aria-label={label} title={label} {...native}>
      <Icon name={icon} />
    </button>
  );
}
