// Opens a local file in a headless Chromium, and works it as a user does:
//
//   node browse.js PAGE.html ACTION ARGUMENT [ACTION ARGUMENT]...
//
// `size WxH`, `point SELECTOR`, `click SELECTOR` and `tap SELECTOR` give input, at the middle of the element.
// `open FILE` loads a page again. `say EXPRESSION` prints a value on a line. `picture OUT.png` and `print OUT.pdf` write
// files. A script's error, and a request for anything but the page, are printed too.
const {spawn} = require('child_process');
const fs = require('fs');
const os = require('os');
const path = require('path');
const {pathToFileURL} = require('url');

const profile = fs.mkdtempSync(path.join(os.tmpdir(), 'frisket-browser-'));
const program = process.env.FRISKET_CHROMIUM || 'chromium';
// Its sandbox does not start under root, as in a container. No host name resolves.
const browser = spawn(program, ['--headless', '--remote-debugging-pipe', '--no-sandbox', '--disable-gpu',
                                '--disable-background-networking', '--disable-component-update', '--no-first-run',
                                '--host-resolver-rules=MAP * ~NOTFOUND', `--user-data-dir=${profile}`],
                      {stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe']});
browser.on('close', () => fs.promises.rm(profile, {recursive: true, force: true, maxRetries: 20}));

const waiting = new Map(); // By a call's id, or an event's name.
let sessionId;
let pageUrl;
let lastId = 0;
let unread = '';

browser.stdio[4].setEncoding('utf8').on('data', data => {
    const texts = (unread + data).split('\0');
    unread = texts.pop();
    for (const message of texts.map(text => JSON.parse(text))) {
        if (message.method === 'Runtime.exceptionThrown')
            console.log(`error: ${message.params.exceptionDetails.exception.description}`);
        if (message.method === 'Network.requestWillBeSent' && message.params.request.url !== pageUrl)
            console.log(`request: ${message.params.request.url}`);
        waiting.get(message.id ?? message.method)?.(message);
    }
});

const next = key => new Promise(resolve => waiting.set(key, resolve));

async function call(method, params = {}) {
    browser.stdio[3].write(JSON.stringify({id: ++lastId, method, params, sessionId}) + '\0');
    const {result, error} = await next(lastId);
    if (error)
        throw new Error(`${method}: ${error.message}`);
    return result;
}

const valueOf = async expression =>
    (await call('Runtime.evaluate', {expression, returnByValue: true, awaitPromise: true})).result.value;

const middleOf = selector => valueOf(`(async () => {
    const element = document.querySelector(${JSON.stringify(selector)});
    element.scrollIntoView({block: 'center'});
    await new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)));
    const box = element.getBoundingClientRect();
    return {x: box.x + box.width / 2, y: box.y + box.height / 2};
})()`);

const actions = {
    async open(file) {
        pageUrl = pathToFileURL(file).href;
        await Promise.all([next('Page.loadEventFired'), call('Page.navigate', {url: pageUrl})]);
    },
    async size(text) {
        const [width, height] = text.split('x').map(Number);
        await call('Emulation.setDeviceMetricsOverride', {width, height, deviceScaleFactor: 1, mobile: width < 600});
    },
    async point(selector) {
        await call('Input.dispatchMouseEvent', {type: 'mouseMoved', ...await middleOf(selector)});
    },
    async click(selector) {
        const at = await middleOf(selector);
        for (const type of ['mousePressed', 'mouseReleased'])
            await call('Input.dispatchMouseEvent', {type, button: 'left', clickCount: 1, ...at});
    },
    async tap(selector) {
        await call('Emulation.setTouchEmulationEnabled', {enabled: true});
        await call('Input.dispatchTouchEvent', {type: 'touchStart', touchPoints: [await middleOf(selector)]});
        await call('Input.dispatchTouchEvent', {type: 'touchEnd', touchPoints: []});
        await valueOf('new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))');
    },
    async say(expression) {
        console.log(String(await valueOf(expression)));
    },
    async picture(file) {
        fs.writeFileSync(file, (await call('Page.captureScreenshot')).data, 'base64');
    },
    async print(file) {
        fs.writeFileSync(file, (await call('Page.printToPDF', {preferCSSPageSize: true})).data, 'base64');
    },
};

async function run(words) {
    const {targetId} = await call('Target.createTarget', {url: 'about:blank'});
    ({sessionId} = await call('Target.attachToTarget', {targetId, flatten: true}));
    for (const domain of ['Page', 'Runtime', 'Network'])
        await call(`${domain}.enable`);
    for (let at = 0; at < words.length; at += 2)
        await actions[words[at]](words[at + 1]);
}

process.exitCode = 1;
run(['open', ...process.argv.slice(2)])
    .then(() => process.exitCode = 0, error => console.log(error.message))
    .finally(() => browser.kill());
