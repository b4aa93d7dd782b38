// node firefox.js FIREFOX URL: uses the page in Firefox, over WebDriver BiDi, and fails where it does not follow.
import assert from "node:assert/strict";
import puppeteer from "puppeteer-core";

const [executablePath, url] = process.argv.slice(2);
const browser = await puppeteer.launch({
  browser: "firefox",
  executablePath,
  timeout: 120_000,
  // Firefox asks no other host for anything.
  env: { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" },
  extraPrefsFirefox: {
    "network.dns.disabled": true,
    "network.trr.mode": 5,
    "network.proxy.type": 0,
    "network.captive-portal-service.enabled": false,
    "network.connectivity-service.enabled": false,
    "services.settings.server": "data:,#remote-settings-dummy/v1",
    "media.gmp-manager.updateEnabled": false,
    "dom.push.connection.enabled": false,
    "dom.ipc.processPrelaunch.enabled": false,
  },
});
try {
  const [page] = await browser.pages();
  page.setDefaultTimeout(60_000);
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  const see = (selector) => page.waitForSelector(selector);

  await page.goto(`${url}/?game=friedmann:3&iteration=49`);
  await see('[data-iteration="49"]');
  await page.keyboard.press("ArrowRight");
  await see('[data-testid=counter][data-bits="100"]');

  await page.click("[data-menu=Explore] button");
  await page.click(".menu [data-command=inspector]");
  await page.click('[data-name="e_1"]');
  await see("[data-testid=inspector] .choice");

  await page.keyboard.down("Control");
  await page.keyboard.press("k");
  await page.keyboard.up("Control");
  await page.keyboard.type("zadeh 2");
  await page.keyboard.press("Enter");
  await see('[data-name="F_00"]');
  await page.keyboard.press("End");
  await see("[data-winner]");
  assert.deepEqual(errors, []);
} finally {
  await browser.close();
}
