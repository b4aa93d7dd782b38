import { recall, remember } from "./memory.js";

/** The address decides first, so that a slide can ask for its own theme; then the user; then the system. */
export function applyTheme() {
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const chosen = new URLSearchParams(location.search).get("theme") ?? recall("theme") ?? system;
  document.documentElement.dataset.theme = chosen === "dark" ? "dark" : "light";
}

export function toggleTheme() {
  const theme = document.documentElement.dataset.theme === "dark" ? "light" : "dark";
  document.documentElement.dataset.theme = theme;
  remember("theme", theme);
}
