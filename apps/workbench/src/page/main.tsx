import "./styles/index.css";
import { createRoot } from "react-dom/client";
import { followServer } from "./server/store.ts";
import { App } from "./shell/app.tsx";

void followServer();
createRoot(document.getElementById("root") as HTMLElement).render(<App />);
