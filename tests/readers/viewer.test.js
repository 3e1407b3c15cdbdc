// The viewer of `--format html`, in Chromium. CHROMIUM names the browser, if it is not on the path.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { after, afterEach, before, beforeEach, test } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const target = process.env.CARGO_TARGET_DIR ?? fileURLToPath(new URL("../../target", import.meta.url));
const html = execFileSync(resolve(target, "debug/examples/table_page"), { encoding: "utf8" });
let browser, page, errors;

before(async () => {
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  // The page needs no network, so the browser gets none.
  browser = await chromium.launch({ executablePath, args: ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND"] });
});
after(() => browser.close());
beforeEach(async () => {
  [page, errors] = [await browser.newPage({ viewport: { width: 1400, height: 700 } }), []];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.setContent(html);
});
afterEach(async () => {
  await page.close();
  assert.deepEqual(errors, []);
});

const texts = (selector) => page.locator(selector).allTextContents();
const word = (text) => page.locator("#text .word", { hasText: text }).first();
const litLetters = () => page.evaluate(() => [...(CSS.highlights.get("letters") ?? [])].join());

// Where a pixel of the image is on the screen.
async function onScreen(x, y) {
  const sheet = await page.locator("#sheet").boundingBox();
  return [sheet.x + (x * sheet.width) / 800, sheet.y + (y * sheet.height) / 540];
}

test("the text is shown as text, with its table and what was not read", async () => {
  assert.deepEqual(await texts("#text .text > div"), ["الكتب التي وصلت إلى المكتبة", "<b> & مع الكتب"]);
  assert.deepEqual(await texts("#text td"), ["الأسعار", "قلم", "35"]);
  const [wide, first, second] = await Promise.all((await page.locator("td").all()).map((cell) => cell.boundingBox()));
  assert.ok(first.x > second.x && first.y > wide.y && wide.width > first.width + second.width - 2);
  assert.deepEqual(await texts("#text .unread"), ["Writing that was not read"]);
  await page.getByRole("button", { name: "1 unread" }).click();
  assert.equal(await page.locator("#outline").getAttribute("d"), await page.locator("#unread").getAttribute("d"));
});

test("pointing at ink lights its letter in the text", async () => {
  await page.mouse.move(...(await onScreen(750, 362)));
  assert.deepEqual([await texts("#text .chosen"), await litLetters()], [["قلم"], "ق"]);
  await page.keyboard.press("ArrowLeft");
  assert.equal(await litLetters(), "ل");
  await page.keyboard.press("2");
  await page.mouse.move(...(await onScreen(700, 130)));
  assert.deepEqual(await texts("#text .chosen"), ["الكتب التي وصلت إلى المكتبة"]);
});

test("pointing at text lights its ink, and a click holds it", async () => {
  const { width, height } = await word("قلم").boundingBox();
  await word("قلم").click({ position: { x: width - 2, y: height / 2 } });
  await word("وصلت").hover();
  assert.equal((await texts("#details .text"))[0], "ق");
  const ink = await page.locator("#chosen").boundingBox();
  const [x, y] = await onScreen(750, 362);
  assert.ok(ink.x < x && x < ink.x + ink.width && ink.y < y && y < ink.y + ink.height);
});

test("a search ignores marks, hamza and digit forms, and crosses lines", async () => {
  const found = async (query) => {
    await page.locator("#search").fill(query);
    return [await page.locator("#found").textContent(), ...(await texts("#text .match"))];
  };
  assert.deepEqual(await found("تقرير الادارة"), ["1 of 1", "تَقْرِيرُ", "الإدارة"]);
  assert.deepEqual(await found("1987 الكتب"), ["1 of 1", "١٩٨٧", "الكتب"]);
  assert.deepEqual(await found(".*"), ["No match"]);
  assert.deepEqual(await found("الكتب"), ["1 of 2", "الكتب", "الكتب"]);
  const first = await page.locator("#outline").boundingBox();
  await page.keyboard.press("Enter");
  assert.equal(await page.locator("#found").textContent(), "2 of 2");
  assert.ok((await page.locator("#outline").boundingBox()).y > first.y + 20);
});

test("digits typed into the search do not switch the level", async () => {
  await page.keyboard.press("/");
  await page.keyboard.type("35");
  assert.deepEqual(await texts("#text .match"), ["35"]);
  assert.ok(await page.locator("#level-character").isChecked());
});

test("the least confident words come first, and lead to their ink", async () => {
  await page.getByLabel("Least confident words").check();
  await page.locator("#doubts button").nth(1).click();
  assert.deepEqual((await texts("#doubts button")).slice(0, 2), ["25%وصلت", "50%قلم"]);
  assert.equal((await texts("#details .text"))[0], "قلم");
  assert.ok(await page.locator("#text").isHidden());
});
