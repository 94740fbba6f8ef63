// The page and the chart, as a browser shows them.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { chromium } from 'playwright-core';
import { DOUBTFUL } from '../testing/models';
import { workspace } from '../testing/workspace';

const executablePath = process.env.CHROMIUM ?? (process.env.PATH ?? '').split(path.delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => path.join(folder, name))).find((file) => fs.existsSync(file));
if (executablePath === undefined) process.stderr.write('Skipping the tests of pictures: Chromium is neither on the PATH nor named by $CHROMIUM.\n');

const OFFLINE = ['--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking', '--disable-component-update', '--disable-sync'];

const NAME = '<img src=x onerror=alert(1)>&.hlpsl';
const COMMENT = '% </code></ol><script>document.title = "run"</script> &amp; <!--';
const LONG = `${'{A.B.A.B}_K.'.repeat(25)}N'`;
const MODEL = `${DOUBTFUL.replace("N')\nend role", `${LONG})\n    2. State = 1 /\\ Rcv({N.B}_K) =|> State' := 2\nend role`)}${COMMENT}\n`;

const { avispa, put, inFolder } = workspace();

(executablePath === undefined ? describe.skip : describe)('in Chromium', () => {
  let browser;
  let page;
  const requests = [];
  const open = (name) => page.goto(pathToFileURL(inFolder(name)).href);

  beforeAll(async () => {
    expect((await avispa([put(NAME, MODEL), '--html=page.html', '--svg=chart.svg'])).exitCode).toBe(1);
    browser = await chromium.launch({ executablePath, args: OFFLINE });
    page = await browser.newPage({ viewport: { width: 700, height: 900 } });
    page.on('request', (request) => requests.push(path.basename(request.url())));
    await open('page.html');
  });
  afterAll(() => browser?.close());

  it('the page loads nothing else, and shows a file name and a comment as text', async () => {
    expect([await page.title(), await page.textContent('h1')]).toEqual([NAME, NAME]);
    expect(await page.locator('.source code').allTextContents()).toEqual(MODEL.split('\n'));
    expect([await page.locator('script, img').count(), requests]).toEqual([0, ['page.html']]);
  });

  it('the page has the verdict, the charts, and the warning and the dead transition at their lines', async () => {
    expect(await page.locator('.goals td').allTextContents()).toEqual(['secrecy_of_sec', 'UNSAFE', 'attack found']);
    expect(await page.locator('svg title').allTextContents()).toEqual(['Attack on secrecy_of_sec', 'Honest run']);
    expect(await page.textContent('li.doubt[value="5"]')).toContain('[channel-arguments]');
    await page.locator('section', { hasText: 'Dead transitions' }).getByRole('link').click();
    expect(await page.textContent('li.alarm:target')).toMatch(/2\. State = 1.*Dead transition/);
  });

  it.each(['screen', 'print'])('nothing sticks out of the page on %s', async (media) => {
    await page.emulateMedia({ media });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(700);
  });

  it('the chart wraps a long message, with every text inside it and none over another', async () => {
    await open('chart.svg');
    const { frame, boxes, text } = await page.evaluate(() => ({
      frame: document.documentElement.getBoundingClientRect().toJSON(),
      boxes: [...document.querySelectorAll('text')].map((element) => element.getBoundingClientRect().toJSON()),
      text: [...document.querySelectorAll('text')].map(({ textContent }) => textContent).join(''),
    }));
    const overlap = (one, other) => one !== other && one.left < other.right && other.left < one.right && one.top < other.bottom - 1 && other.top < one.bottom - 1;
    expect(text).toContain(`a.${'{a.b.a.b}_k.'.repeat(25)}N(1)`);
    expect(frame.width).toBeLessThan(800);
    expect(boxes.filter((box) => box.left < 0 || box.right > frame.right || box.bottom > frame.bottom || boxes.some((other) => overlap(box, other)))).toEqual([]);
  });
});
