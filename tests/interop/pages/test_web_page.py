"""The web page in Chromium, held to what the command says and writes."""

import functools
import http.server
import json
import re
import threading
from xml.sax.saxutils import escape

import pytest
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

import cross
from support import ROOT, cache, run

SOUND = (ROOT / "formats/page-tables/tests/page_tables/sound.xml").read_text()
# `Time` has a trailing space, and is on a switch of the HUI.
FAULTY = SOUND.replace("<ID> </ID>", "<ID>Time </ID>", 1)
LIST = "id,name,kind\ndrive,Drive,float\ntone,Tone,float\nboost,Boost,bool\n"


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    env = cross.rust_env(cross.WEB) | {"CARGO_TARGET_DIR": cache("web-target")}
    run(ROOT / "web/build", folder, env=env)
    return folder


@pytest.fixture(scope="session")
def server(site):
    """A static host for the site. `paths` has all that was asked of it."""

    class Handler(http.server.SimpleHTTPRequestHandler):
        def log_request(self, *_):
            host.paths.append(self.path)

    handler = functools.partial(Handler, directory=site)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as host:
        host.paths, host.url = [], f"http://127.0.0.1:{host.server_port}"
        threading.Thread(target=host.serve_forever, daemon=True).start()
        yield host
        host.shutdown()


class Page:
    def __init__(self, driver, url, folder):
        self.driver, self.folder = driver, folder
        downloads = {"behavior": "allow", "downloadPath": str(folder / "downloads")}
        driver.execute_cdp_cmd("Browser.setDownloadBehavior", downloads)
        driver.get(url)
        self.settle()

    def find(self, selector):
        return self.driver.find_element("css selector", selector)

    def until(self, condition):
        return WebDriverWait(self.driver, 60, poll_frequency=0.05).until(lambda _: condition())

    def settle(self):
        self.until(lambda: self.find("body").get_dom_attribute("aria-busy") == "false")

    def open(self, content, name="Pages.xml"):
        path = self.folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        self.find("#open").send_keys(str(path))
        self.until(lambda: self.find("#file-name").text == name)
        self.settle()
        return path

    def click(self, selector):
        self.find(selector).click()
        self.settle()

    def fill(self, framework="", **fields):
        self.click("#plug-in summary")
        Select(self.find("select")).select_by_value(framework)
        for name, value in fields.items():
            self.find(f"[name={name}]").clear()
            self.find(f"[name={name}]").send_keys(value)

    def downloaded(self):
        file = self.folder / "downloads" / self.find("#file-name").text
        self.until(lambda: file.exists() and file.stat().st_size)
        content = file.read_bytes()
        file.unlink()
        return content

    def download(self):
        self.click("#download")
        return self.downloaded()

    def findings(self):
        """As they are shown: each one's rule, its message and its first line."""
        script = """return Array.from(document.querySelectorAll("#findings > li"), (item) =>
            ["summary", ".message", "button"].map((it) => item.querySelector(it)?.textContent))"""
        return self.driver.execute_script(script)

    def requests(self):
        """The addresses that the browser has asked for since the last call."""
        events = [json.loads(it["message"])["message"] for it in self.driver.get_log("performance")]
        sent = [it["params"] for it in events if it["method"] == "Network.requestWillBeSent"]
        return [it["request"]["url"] for it in sent if not it["request"]["url"].startswith("data:")]


@pytest.fixture
def page(chromium, resize, server, tmp_path):
    """The page, once loaded. Whatever a test then does, it must request nothing and log nothing."""
    page = Page(chromium, f"{server.url}/index.html", tmp_path)
    assert f"{server.url}/wasm.js" in page.requests()
    server.paths.clear()
    yield page
    assert (page.requests(), server.paths, chromium.get_log("browser")) == ([], [], [])


def command_s_findings(plugwright, path, *flags):
    printed = plugwright("lint", path, "--message-format=json", *flags, code=None).stdout
    return [
        [it["rule"], f"{it['severity']}: {it['message']}".replace("`", ""), f"line {it['line']}"]
        for it in map(json.loads, printed.splitlines())
    ]


def test_its_findings_equal_the_command_s_on_real_tables(page, plugwright, samples):
    tables = sorted((samples / "page-tables").glob("*.xml"))
    assert tables
    for table in tables:
        page.open(table.read_bytes(), table.name)
        assert page.findings() == command_s_findings(plugwright, table) != []
        assert page.find("#surfaces figure").is_displayed()


def test_its_findings_equal_the_command_s_on_each_rule_s_example(page, plugwright):
    rules = map(json.loads, plugwright("explain", "--message-format=json").stdout.splitlines())
    examples = {it["rule"]: it["example"] for it in rules if it["example"]}
    alone = {rule: it for rule, it in examples.items() if it["command"] == "lint Pages.xml"}
    assert len(alone) > 30
    for rule, example in alone.items():
        path = page.open(example["files"][0]["text"], f"{rule}.xml")
        assert page.findings() == command_s_findings(plugwright, path), rule
        assert rule in [it[0] for it in page.findings()]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "windows-1252"])
def test_it_fixes_and_formats_to_the_command_s_bytes(page, plugwright, encoding):
    text = FAULTY.replace("US-ASCII", encoding).replace("Echo 1", "Écho 1").replace("\t", " ")
    original = text.replace("\n", "\r\n").encode(encoding)
    path = page.open(original)
    for button, command in [("#fix", ["lint", "--fix"]), ("#format", ["pages", "fmt"])]:
        before = path.read_bytes()
        plugwright(*command, path, code=None)
        page.click(button)
        assert page.download() == path.read_bytes() != before
    page.click("#undo")
    page.click("#undo")
    assert page.download() == original


@pytest.mark.parametrize("framework", ["juce", "iplug2", ""])
def test_a_pasted_list_gives_the_command_s_table(page, plugwright, framework):
    types = "" if framework else "Sq11,Sq22"
    codes = {"vendorId": "Exmp", "productId": "Sqsh", "typeIds": types}
    page.fill(framework, parameters=LIST, name="Squash", **codes)
    page.click("#generate")

    (page.folder / "Squash.csv").write_text(LIST)
    flags = ["--vendor-id=Exmp", "--product-id=Sqsh", "--parameters=Squash.csv", "-o", "out.xml"]
    flags.append(f"--framework={framework}" if framework else f"--type-id={types}")
    plugwright("pages", "generate", *flags, cwd=page.folder)
    assert page.download() == (page.folder / "out.xml").read_bytes()


def test_a_list_checks_and_updates_the_open_table(page, plugwright):
    path, listed = page.open(SOUND), page.folder / "list.csv"
    listed.write_text(LIST)
    page.fill("juce", parameters=LIST)
    flags = ["--parameters", listed, "--framework=juce"]
    expected = command_s_findings(plugwright, path, *flags)
    page.until(lambda: page.findings() == expected != [])
    page.click("#update")
    plugwright("pages", "update", path, *flags)
    assert page.download() == path.read_bytes() != SOUND.encode()


def test_what_cannot_be_done_says_why_and_leaves_the_table(page):
    broken = SOUND.replace("</Page>", "", 1)
    page.open(broken)
    page.click("#format")
    assert "never closed" in page.find("#problems").text
    page.fill(parameters="name,kind\nGain,knobby\n")
    page.click("#generate")
    assert "not knobby (the list, line 2)" in page.find("#problems").text
    assert page.download() == broken.encode()


def test_a_dropped_table_is_opened_and_typing_checks_it_again(page):
    drop = """const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([arguments[0]], "Dropped.xml"));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));"""
    page.driver.execute_script(drop, FAULTY.replace("\n", "\r\n"))
    page.until(page.findings)
    page.click("#findings button")
    ActionChains(page.driver).send_keys(" ").perform()
    page.until(lambda: page.find("#totals").text == "none")
    assert page.download() == SOUND.replace("\n", "\r\n").encode()


def test_it_works_by_keyboard_alone(page):
    def tab_to(selector, backwards=False):
        for _ in range(40):
            keys = ActionChains(page.driver)
            (keys.key_down(Keys.SHIFT) if backwards else keys).send_keys(Keys.TAB)
            keys.key_up(Keys.SHIFT).perform()
            if page.driver.switch_to.active_element == page.find(selector):
                return
        pytest.fail(f"Tab never reaches {selector}")

    def press(key):
        ActionChains(page.driver).send_keys(key).perform()
        page.settle()

    tab_to("#open")
    tab_to("#source")
    # As a paste does.
    page.driver.execute_cdp_cmd("Input.insertText", {"text": FAULTY})
    page.until(page.findings)
    tab_to("#findings button", backwards=True)
    press(Keys.ENTER)
    selected = """const { value, selectionStart, selectionEnd } = document.activeElement;
        return value.slice(selectionStart, selectionEnd)"""
    assert page.driver.execute_script(selected) == "Time "
    tab_to("#surfaces nav a")
    tab_to("#fix", backwards=True)
    press(Keys.SPACE)
    assert page.find("#said").text == "Fixed 1 finding."
    tab_to("#download")
    press(Keys.ENTER)
    assert b"Time </ID>" not in page.downloaded()


def test_it_fits_a_phone_and_has_findings_beside_the_source_on_a_laptop(page, resize, samples):
    page.open((samples / "page-tables/polar-designer-3.xml").read_bytes())
    findings, source = page.find("#findings").rect, page.find("#scroller").rect
    assert findings["x"] + findings["width"] <= source["x"] and findings["y"] == source["y"]
    resize(360, 740)
    page.click("#plug-in summary")
    assert page.driver.execute_script("return document.documentElement.scrollWidth") <= 360
    for control in page.driver.find_elements("css selector", ".buttons > *, form input"):
        assert control.rect["x"] + control.rect["width"] <= 360 and control.rect["height"] >= 24


def test_a_table_s_text_stays_text(page, server):
    markup = f"\"'></samp></textarea><img src='{server.url}/x' onerror='document.title=1'><script>"
    text = re.sub("<!--.*-->", "", SOUND)
    for plain in ["Time", "Main", "Av41", "Tm"]:
        text = text.replace(plain, escape(markup, {'"': "&quot;", "'": "&apos;"}))
    title = page.driver.title
    page.open(text, "<img src=x>.xml")
    page.fill(parameters=json.dumps([{"name": "<img src=x>"}]), vendorId="<b>", productId="<b>")
    for button in ["#update", "#undo", "#generate"]:
        page.click(button)
        assert not page.driver.find_elements("css selector", "body :is(img, script, b)")
    assert markup in page.find("#surfaces h2").text
    assert any(markup in message for _, message, _ in page.findings())
    assert (page.driver.title, page.find("#source").get_property("value")) == (title, text)


def test_the_page_may_not_even_ask_its_own_host(page, server):
    fetch = "fetch(arguments[0]).then(() => 'sent', () => 'refused').then(arguments[1])"
    assert page.driver.execute_async_script(fetch, f"{server.url}/page.js") == "refused"
    assert "Content Security Policy" in page.driver.get_log("browser")[0]["message"]


def test_it_opens_from_a_disk_and_its_module_imports_nothing(chromium, resize, site, tmp_path):
    page = Page(chromium, (site / "index.html").as_uri(), tmp_path)
    page.open(FAULTY)
    assert page.find("#totals").text == "1 error, 1 warning"
    imports = "compiled.then((it) => arguments[0](WebAssembly.Module.imports(it)))"
    assert chromium.execute_async_script(imports) == []
