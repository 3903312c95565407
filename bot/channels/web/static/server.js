// Requests to the bot, as docs/developers/web-protocol.md describes them.

import { recall } from "./storage.js";
import { language, t } from "./words.js";

/** `status` is 0 if no answer came. The message is for the visitor. */
export class Failure extends Error {
  constructor(status, message) {
    super(message || t("offline"));
    this.status = status;
    this.mayPass = !status || status === 408 || status >= 500;
  }
}

async function request(path, { seconds, read = "json", aborter = new AbortController(), type, body }) {
  const token = recall("token");
  const headers = { "Accept-Language": language() };
  if (token) headers.Authorization = `Bearer ${token}`;
  if (type) headers["Content-Type"] = type;
  const timer = setTimeout(() => aborter.abort(), seconds * 1000);
  let response;
  try {
    const method = body ? "POST" : "GET";
    response = await fetch(`chat/${path}`, { method, headers, body, signal: aborter.signal, cache: "no-store" });
    if (response.ok) return await response[read]();
    throw new Failure(response.status, (await response.json()).error.message);
  } catch (error) {
    // A proxy's refusal has a status, but not our JSON.
    throw error instanceof Failure ? error : new Failure(response && !response.ok ? response.status : 0);
  } finally {
    clearTimeout(timer);
  }
}

export function postAction(action) {
  return request("actions", { seconds: 15, type: "application/json", body: JSON.stringify(action) });
}

export function getState(after, aborter) {
  return request(after === null ? "state" : `state?after=${after}`, { seconds: 35, aborter });
}

export function postFile(file) {
  const type = file.type || "application/octet-stream";
  return request(`files?name=${encodeURIComponent(file.name)}`, { seconds: 300, type, body: file });
}

export function getFile(id) {
  return request(`files/${encodeURIComponent(id)}`, { seconds: 300, read: "blob" });
}
