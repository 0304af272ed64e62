"""Starts weldcrack serve, and works its page in a real Chromium."""

import base64
import http.client
import json
import os
import shutil
import subprocess
import tomllib
from pathlib import Path
from urllib.parse import quote, urlsplit

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

SOURCE = Path(__file__).resolve().parents[2]
EXAMPLES = SOURCE / "examples"
BUILD = Path(os.environ.get("WELDCRACK_BUILD", SOURCE / "build"))
PROGRAM = BUILD / "weldcrack"
PATIENCE = 120  # Seconds. It only keeps a broken test from hanging.


class Server:
    def __init__(self, *arguments, **options):
        self.process = subprocess.Popen(
            [PROGRAM, "serve", "--no-open", *arguments], stdout=subprocess.PIPE, text=True, **options)
        self.address = self.process.stdout.readline().strip()
        parts = urlsplit(self.address)
        self.port, self.prefix = parts.port, parts.path

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.terminate()
        self.process.communicate()

    def request(self, method, route="", body=None, headers=None, prefix=None):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)
        connection.request(method, (self.prefix if prefix is None else prefix) + route, body, headers or {})
        return connection.getresponse()

    def upload(self, name, contents):
        return self.request("POST", f"file?name={quote(name, safe='')}", contents)

    def task(self, task, command=None, values=None, **more):
        """The last event of each name."""
        case = {} if values is None else {"command": command, "values": values}
        response = self.request("POST", "task", json.dumps({"task": task, **case, **more}))
        assert response.status == 200
        return {name: event for line in response for name, event in json.loads(line).items()}

    def workers(self):
        return children_of(self.process.pid)

    def plotters(self):
        return [pid for worker in self.workers() for pid in children_of(worker)]


def children_of(process):
    tasks = Path(f"/proc/{process}/task").iterdir()
    return [int(pid) for task in tasks for pid in (task / "children").read_text().split()]


def start_browser(width=1024, height=768):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ("headless disable-gpu disable-quic no-first-run disable-background-networking "
                 "disable-component-update disable-sync disable-dev-shm-usage").split():
        options.add_argument("--" + flag)
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
    browser.set_script_timeout(PATIENCE)
    resize(browser, width, height)
    return browser


def resize(browser, width=1024, height=768):
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                            {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False})


def type_over(control, text):
    control.send_keys(Keys.CONTROL, "a")
    control.send_keys(str(text) or Keys.BACKSPACE)


class Page:
    def __init__(self, browser, server):
        self.browser, self.server = browser, server
        browser.get(server.address)
        self.wait(lambda: self.all("#welcome:not([hidden]), main:not([hidden])"))

    def all(self, selector):
        return self.browser.find_elements(By.CSS_SELECTOR, selector)

    def one(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def text(self, selector):
        """Whether or not it is in view."""
        return self.browser.execute_script(
            "return document.querySelector(arguments[0]).textContent", selector)

    def wait(self, condition):
        return WebDriverWait(self.browser, PATIENCE, 0.03).until(lambda _: condition())

    def click(self, selector):
        self.wait(lambda: self.all(selector))[0].click()

    def ask(self, command):
        self.click(f"#questions [value={command}]")

    def pick(self, joint):
        if not self.all("#joint-picker[open]"):
            self.click("#joint-picker summary")
        self.click(f"#joints [value={joint}]")

    def fill(self, **values):
        """Types each value over the old one, and searches for a key that is folded away."""
        for name, value in values.items():
            name = name.replace("_", "-")
            control = self.one(f"#key-{name}")
            is_folded = not control.is_displayed()
            if is_folded:
                self.one("#search").send_keys(name)
            if control.tag_name == "select":
                Select(control).select_by_value(value)
            else:
                type_over(control, value)
            if is_folded:
                type_over(self.one("#search"), "")

    def value(self, name):
        return self.one(f"#key-{name}").get_property("value")

    def drop(self, name, contents, on="body"):
        self.drop_together({name: contents}, on)

    def drop_together(self, files, on="body"):
        self.browser.execute_script(
            """const [files, selector] = arguments;
            const dataTransfer = new DataTransfer();
            for (const [name, bytes] of files)
              dataTransfer.items.add(new File([Uint8Array.from(atob(bytes), c => c.charCodeAt(0))], name));
            const drop = new DragEvent('drop', {bubbles: true, cancelable: true});
            Object.defineProperty(drop, 'dataTransfer', {value: dataTransfer});
            document.querySelector(selector).dispatchEvent(drop);""",
            [[name, base64.b64encode(contents).decode()] for name, contents in files.items()], on)

    def settle(self):
        self.wait(lambda: self.all("#output[aria-busy=false]"))

    def answer(self):
        self.settle()
        assert not self.all("#output.failed"), self.text("#error")
        return self.one("#answer").text

    def picture(self):
        self.wait(lambda: self.all("#stress:not([data-outdated]) svg"))
        return self.text("#stress")

    def case(self):
        """The keys of the case file, once the page has come to rest."""
        self.settle()
        return {name: str(value) for name, value in tomllib.loads(self.text("#case-file")).items()}

    def invalid_keys(self):
        self.settle()
        return {control.get_attribute("name") for control in self.all("[aria-invalid=true]")}

    def keys_in_view(self):
        return self.browser.execute_script(
            "return [...document.querySelectorAll('.field:not([hidden])')].map(row => row.dataset.key)")

    def save(self, button, path):
        """Clicks for a download, and gives its bytes."""
        path.unlink(missing_ok=True)
        self.click("[data-panel=takeaway]")
        self.wait(self.one(button).is_enabled)
        self.click(button)
        self.wait(lambda: path.exists() and path.stat().st_size > 0)
        return path.read_bytes()

    def result(self, folder):
        self.answer()
        return json.loads(self.save("#save-result", folder / "result.json"))


def shell(command, folder):
    """What a command prints, with the program on its PATH."""
    environment = {**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}", "PYTHONPATH": str(BUILD / "python")}
    return subprocess.run(command, shell=True, cwd=folder, env=environment, check=True, text=True,
                          stdout=subprocess.PIPE).stdout


def printed_result(command, folder):
    return json.loads(shell(f"{command} --format json", folder))
