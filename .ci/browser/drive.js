// Drives the viewer in headless Chromium. Its working directory holds the pages, and gets screenshots.

import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";

const browser = await puppeteer.launch({
  executablePath: "/usr/bin/chromium",
  pipe: true,
  args: ["--no-sandbox", "--host-resolver-rules=MAP * ~NOTFOUND"],
});
const page = await browser.newPage();
/** @type {string[]} */
const complaints = [];
page.on("console", (message) => complaints.push(message.text()));
page.on("pageerror", (error) => complaints.push(String(error)));
page.on("request", (request) => /^(file|data):/.test(request.url()) || complaints.push(request.url()));

/** @param {string} selector */
const text = (selector) => page.$eval(selector, (element) => element.textContent ?? "");

/** @param {string} name */
async function open(name) {
  assert(statSync(name).size < 5_000_000);
  const began = Date.now();
  await page.goto(pathToFileURL(name).href);
  await page.waitForSelector("#tree > *, #tree:not(:empty)");
  console.log(`viewer: ${name} has ${statSync(name).size} bytes, and opened in ${Date.now() - began} ms`);
}

/** @param {string} key */
async function find(key) {
  await page.$eval("input#key", (input) => (input.value = ""));
  await page.type("#key", `${key}\n`);
  return text("#status");
}

/** @param {string} name */
async function photograph(name) {
  for (const [device, width] of /** @type {const} */ ([["laptop", 1280], ["phone", 390]])) {
    for (const value of ["light", "dark"]) {
      await page.setViewport({ width, height: 800 });
      await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value }]);
      assert(await page.evaluate(() => document.documentElement.scrollWidth <= window.innerWidth), `${name} overflows a ${device}`);
      await page.screenshot({ path: `${name}-${device}-${value}.png`, fullPage: true });
    }
  }
  await page.setViewport({ width: 1280, height: 800 });
}

try {
  await open("run.html");
  await page.keyboard.press("n");
  assert.match(await text("#events"), /^compaction/);
  assert.equal((await page.$$("#tree .box")).length, 1);
  await page.keyboard.press("ArrowRight");
  assert.match(await text("#events"), /^split.*costs 274 bytes.*new root/);
  assert.equal((await page.$$("#tree .box")).length, 3);
  assert.match(await text("#pool"), /during the split224 fixes 1dirty/);
  await photograph("split");
  await page.click('#tree [data-page="225"]');
  assert.match(await text("#page"), /^Page 225, leaf.*prevPage226/);
  await page.click('#page path.entry[data-slot="3"]');
  assert.match(await text("tr.chosen"), /^3.*larch/);
  assert.match(await find("birch".padEnd(254, ".")), /224 → 226\. It is in slot 3/);
  assert.equal((await page.$$("#tree .on-path")).length, 2);
  await page.click("#change");
  await photograph("borrow");
  await page.click("#back");
  await page.click("#back");
  assert.match(await text("tr.chosen"), /cursor/);
  while (!/^merge/.test(await text("#events"))) {
    await page.click("#change");
  }
  assert.match(await text("#pool"), /Dealloc list: 226 → 225/);

  await open("markup.html");
  assert.match(await find("</script><img src=x onerror=alert(1)>"), /It is in slot 2/);
  assert.equal(await page.$("img"), null);

  await open("million.html");
  assert.match(await text("#note"), /left out/);
  assert.match(await find("7"), /It is in slot 6/);
  assert.match(await find("900000"), /goes through \d+ → \d+ → \d+/);
  assert.match(await find("seven"), /A key here is u64/);
  await find("300");
  await photograph("million");

  await open("long-run.html");
  assert.match(await text("#note"), /of 1000000 are shown/);

  await open("bpt.html");
  await page.click("#play");
  await page.waitForSelector("#events article");
  await page.click("#play");
  await page.$eval("input#slider", (slider) => slider.dispatchEvent(new Event("input", void (slider.value = slider.max))));
  await photograph("bpt");

  await open("failure.html");
  const named = (await text("#status")).match(/page (\d+) breaks the rule LeafChain.*should be (\d+)/)?.slice(1);
  assert.equal(named?.length, 2);
  for (const number of named) {
    assert(await page.$(`#events [data-page="${number}"]`), `page ${number} is not shown`);
  }
  await photograph("failure");

  await page.goto(pathToFileURL("class.html").href);
  assert.match(await text("#btree .spread"), /100\s*1/);
  assert.match(await text("#btree .functions tbody tr"), /^edubtm_SplitLeaf10/);
  assert.match(await text("#students summary"), /^<img src=x onerror=alert\(1\)>\d\dbtree: 24 of 26/);
  await page.click("details:last-of-type summary");
  assert.match(await text("details[open] pre"), /printed +.*<\/pre><script>alert\(2\)<\/script>/s);
  assert.equal(await page.$("img, script"), null);
  await photograph("class");
  assert.deepEqual(complaints, []);
  console.log("viewer: in Chromium ... ok");
} finally {
  await browser.close();
}
