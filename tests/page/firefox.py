"""Lets Selenium work Firefox. Debian has no geckodriver, so this speaks Firefox's own Marionette protocol,
whose commands are WebDriver's under other names."""

import json
import os
import socket
import subprocess
import time
from contextlib import contextmanager

from selenium import webdriver

from driver import PATIENCE

COMMANDS = {"get": "Navigate", "w3cExecuteScript": "ExecuteScript", "clickElement": "ElementClick",
            "sendKeysToElement": "ElementSendKeys", "findChildElements": "FindElements",
            "actions": "PerformActions", "quit": "DeleteSession"}


class Marionette:
    def __init__(self, connection):
        self.stream = connection.makefile("rwb")
        self.receive()

    def receive(self):
        length = b"".join(iter(lambda: self.stream.read(1) or b":", b":"))
        return json.loads(self.stream.read(int(length)))

    def execute(self, command, parameters):
        if command == "newSession":
            parameters = {}
        if command == "findChildElements":
            parameters["element"] = parameters.pop("id")
        name = COMMANDS.get(command, command[0].upper() + command[1:])
        message = json.dumps([0, 1, f"WebDriver:{name}", parameters]).encode()
        self.stream.write(b"%d:%s" % (len(message), message))
        self.stream.flush()
        _, _, error, reply = self.receive()
        if error:
            return {"status": error["error"], "value": error}
        return reply if isinstance(reply, dict) and "value" in reply else {"value": reply}


@contextmanager
def start_firefox(profile, downloads):
    profile.mkdir()
    # With port 0, it takes a free one and writes that into the profile.
    settings = {"marionette.port": 0, "browser.download.folderList": 2,
                "browser.download.alwaysOpenPanel": False, "browser.download.dir": str(downloads)}
    (profile / "user.js").write_text(
        "".join(f"user_pref({json.dumps(name)}, {json.dumps(value)});\n" for name, value in settings.items()))
    command = ["firefox-esr", "--headless", "--marionette", "--no-remote", "--profile", profile]
    with subprocess.Popen(command, env={**os.environ, "HOME": str(profile)},
                          stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            port_file = profile / "MarionetteActivePort"
            deadline = time.monotonic() + PATIENCE
            while not (port_file.exists() and port_file.read_text()) and time.monotonic() < deadline:
                time.sleep(0.1)
            with socket.create_connection(("127.0.0.1", int(port_file.read_text())), PATIENCE) as connection:
                yield webdriver.Remote(Marionette(connection), options=webdriver.FirefoxOptions())
        finally:
            process.terminate()
