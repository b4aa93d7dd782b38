/** @import { App } from "../app/app.js" */
import { Connection } from "../core/connection.js";
import { mountFollowBar } from "./follow-bar.js";
import { Follower } from "./follower.js";
import { mountPhoneView } from "./phone-view.js";
import { mountShare } from "./share.js";
import { Speaker } from "./speaker.js";

/** Rooms: a speaker shares the talk, and the audience follows it. @param {App} app */
export function mountRoom(app) {
  const { source } = app;
  if (!(source instanceof Connection)) return;
  const follower = new Follower(app, source);
  mountShare(app, new Speaker(app, source));
  mountFollowBar(app, follower);
  mountPhoneView(app);
}
