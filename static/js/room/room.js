/** @import { App } from "../app/app.js" */
/** @import { Connection } from "../core/connection.js" */
import { mountFollowBar } from "./follow-bar.js";
import { Follower } from "./follower.js";
import { mountShare } from "./share.js";
import { Speaker } from "./speaker.js";

/** Rooms: a speaker shares the talk, and the audience follows it. @param {App} app @param {Connection} connection */
export function mountRoom(app, connection) {
  const follower = new Follower(app, connection);
  mountShare(app, new Speaker(app, connection));
  mountFollowBar(app, follower);
}
