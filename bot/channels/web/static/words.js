// The page's own words. The dialog's come from the bot, already worded.

import en from "./locale-en.js";
import ru from "./locale-ru.js";

export const language = () => document.documentElement.lang;

export function t(key, values) {
  return { ru, en }[language()][key].replace(/\{(\w+)\}/g, (_, name) => values[name]);
}

export function fileSize(bytes) {
  const [key, unit] = bytes < 2 ** 20 ? ["kilobytes", 2 ** 10] : ["megabytes", 2 ** 20];
  return t(key, { size: Math.max(1, Math.round(bytes / unit)) });
}

export function moment(seconds) {
  const parts = { day: "numeric", month: "short", hour: "2-digit", minute: "2-digit" };
  return new Date(seconds * 1000).toLocaleString(language(), parts);
}
