"""The server serves one person on one machine."""

import http.server
import json
import os
import signal
import socket
import subprocess
import threading
from pathlib import Path

import pytest

from driver import EXAMPLES, PATIENCE, PROGRAM, Server

PLATE = {"joint": "plate", "thickness": "20", "initial-depth": "1"}
SPECTRUM = b"range [MPa],count\n77,1000\n"
FETCH = """const [address, options, done] = arguments;
fetch(address, options)
  .then(async reply => done([reply.status, await reply.text()]), () => done([-1, '']));"""


def status_of_head(server, head):
    """Sends only a request's head, so a reply shows that the server did not wait for the body."""
    with socket.create_connection(("127.0.0.1", server.port), PATIENCE) as connection:
        connection.sendall(f"{head}\r\nHost: 127.0.0.1:{server.port}\r\n\r\n".encode())
        return int(connection.makefile().readline().split()[1])


def test_it_listens_on_127_0_0_1_alone_and_shares_its_port_with_no_one(server):
    tables = Path("/proc/net").glob("tcp*")
    rows = [line.split() for table in tables for line in table.read_text().splitlines()]
    listening = [row[1] for row in rows if row[3] == "0A" and row[1].endswith(f":{server.port:04X}")]
    assert listening == [f"0100007F:{server.port:04X}"]
    second = subprocess.run([PROGRAM, "serve", "--no-open", "--port", str(server.port)],
                            capture_output=True, text=True, timeout=PATIENCE)
    assert second.returncode == 2 and f"port = {server.port}: it is in use" in second.stderr


def test_it_needs_its_own_random_token(browser, server):
    with Server() as other:
        assert len(server.prefix) == 34 and other.prefix != server.prefix
    for prefix in ("/", other.prefix, server.prefix[:-2] + "/"):
        browser.get(f"http://127.0.0.1:{server.port}{prefix}")
        assert "Open the whole address" in browser.page_source
        for method, route in (("GET", "form"), ("GET", "main.js"), ("POST", "task"), ("POST", "file?name=a")):
            assert server.request(method, route, prefix=prefix).status == 403


def test_it_refuses_any_other_host(browser, server):
    browser.get(server.address.replace("127.0.0.1", "localhost"))
    assert "answers only its own page" in browser.page_source
    for host in ("127.0.0.1", f"127.0.0.1:{server.port + 1}", f"example.invalid:{server.port}"):
        assert server.request("GET", headers={"Host": host}).status == 403


def test_it_refuses_another_site_even_one_that_has_the_token(browser, server):
    class Blank(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(200)
            self.send_header("Content-Type", "text/html")
            self.end_headers()

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Blank) as site:
        threading.Thread(target=site.serve_forever, daemon=True).start()
        browser.get(f"http://127.0.0.1:{site.server_port}/")
        sent = browser.execute_async_script(
            FETCH, server.address + "file?name=a.csv", {"method": "POST", "mode": "no-cors", "body": "1"})
        site.shutdown()
    assert sent[0] == 0  # It got a reply that it may not read.
    assert server.request("GET", "file?name=a.csv").status == 404
    assert server.request("GET", headers={"Origin": "null"}).status == 403
    assert server.request("GET", headers={"Origin": f"http://127.0.0.1:{server.port}"}).status == 200


def test_a_request_can_name_no_path(open_page, browser, tmp_path):
    (tmp_path / "own.csv").write_bytes(SPECTRUM)
    (tmp_path / "other.csv").write_bytes(SPECTRUM)
    (tmp_path / "case.toml").write_text('joint = stiffener\nthickness = 20\nleg = 8\nspectrum = "own.csv"\n')
    other = str(tmp_path / "other.csv")
    with Server("case.toml", cwd=tmp_path) as server:
        page = open_page(server)
        assert page.answer().startswith("Life: ")
        for path in (other, "other.csv", f"{tmp_path}/own.csv/../other.csv"):
            ticket = {path: {"name": other}}
            for job in ({"task": "answer", "values": {**PLATE, "spectrum": path}, "tickets": ticket},
                        {"task": "previews", "values": {**PLATE, "Spec_trum": path}},
                        {"task": "identify", "file": path}, {"task": "open", "file": path}):
                _, reply = browser.execute_async_script(
                    FETCH, "task", {"method": "POST", "body": json.dumps({"command": "life", **job})})
                assert "the page reads only the files that were dropped" in reply
            assert server.request("GET", f"file?name={path}").status == 404
            assert server.request("POST", f"example?name={path}").status == 404
        varied = server.task("vary", "life", PLATE, key="spectrum", to=other, count="2", **{"from": other})
        assert "only a key with a number" in varied["error"]["message"]
        for flag in ("report", "fields", "out"):
            assert "unknown key" in server.task("answer", "sif", {**PLATE, flag: other})["error"]["message"]
        for route in ("../other.csv", "%2e%2e/other.csv", "other.csv", other):
            assert server.request("GET", route).status == 404
        for name in ("../new.csv", other, "..", ""):
            assert server.upload(name, b"1").status == 400


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_it_leaves_no_file_and_no_process_behind(open_page, downloads, tmp_path, ending):
    home = tmp_path / "home"
    home.mkdir()
    with Server(cwd=home, env={**os.environ, "HOME": str(home), "TMPDIR": str(home)}) as server:
        page = open_page(server)
        page.ask("life")
        page.pick("stiffener")
        page.drop("s.csv", SPECTRUM)
        page.wait(lambda: page.all("#preview-spectrum svg"))
        page.save("#save-report", downloads / "report.html")
        page.save("#save-fields", downloads / "fields.zip")
        workers = [Path(f"/proc/{pid}/exe") for pid in server.workers() + server.plotters()]
        assert workers and list(home.iterdir()) == []
        server.process.send_signal(ending)
        page.wait(lambda: not any(worker.exists() for worker in workers))
    assert list(home.iterdir()) == []
    page.fill(thickness=21)
    page.wait(lambda: "The server does not answer" in page.one("#error").text)


def test_users_text_stays_text(page, downloads):
    markup = "<img src=x onerror=alert(1)>"
    page.ask("life")
    page.pick("stiffener")
    page.drop(f"{markup}'.csv", f"# <b id=planted>\nrange [MPa],count,{markup}\n77,1000,a\n".encode())
    page.wait(lambda: markup in page.text("#which-title"))
    page.click("#kinds [value=spectrum]")
    page.wait(lambda: page.all("#preview-spectrum svg"))
    page.answer()
    for part in ("#preview-spectrum", "#report", "#command-line", "#python", "#case-file", "#data-files"):
        assert markup in page.text(part)
    assert b"<img" not in page.save("#save-report", downloads / "report.html")
    page.fill(leg=markup)
    page.settle()
    assert markup in page.text("#problem-leg") and markup in page.text("#error")
    page.drop("case.toml", f"<img>\njoint = {markup}\n".encode())
    page.wait(lambda: markup in page.text("#problem-joint"))
    assert markup in page.text("#joint-title")
    page.pick("stiffener")
    page.ask("sif")
    page.answer()
    page.drop("titled.toml", b"<img> in inches\njoint = plate\nthickness = 2\n")
    page.wait(lambda: "<img> in inches" in page.text("#problem-thickness"))
    assert page.all("img, #planted") == []


def test_the_page_fetches_nothing_from_elsewhere(page, browser):
    page.click("#examples [value='lap_joint.toml']")
    page.answer()
    fetched = browser.execute_script("return performance.getEntriesByType('resource').map(each => each.name)")
    assert len(fetched) > 10 and all(address.startswith(page.server.address) for address in fetched)
    assert "default-src 'none'" in page.server.request("GET").getheader("Content-Security-Policy")


def test_a_request_past_the_limit_is_refused_before_its_body(page, browser):
    server = page.server
    post = f"POST {server.prefix}%s HTTP/1.1\r\n%s"
    assert status_of_head(server, post % ("task", f"Content-Length: {2 ** 20 + 1}")) == 413
    assert status_of_head(server, post % ("file?name=a", f"Content-Length: {2 ** 27 + 1}")) == 413
    assert status_of_head(server, post % ("file?name=a", f"Content-Length: {10 ** 30}")) == 413
    assert status_of_head(server, post % ("task", "Transfer-Encoding: chunked")) == 411
    assert status_of_head(server, post % ("task", "Content-Length: 9\r\nContent-Encoding: gzip")) == 411
    browser.execute_script("""const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new ArrayBuffer(2 ** 27 + 1)], 'long.csv'));
      document.body.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true}));""")
    page.wait(lambda: "long.csv: It is larger than the page's limit of 128 MiB" in page.text("#notices"))
    large = b"1\n" * 2 ** 20
    for kind in ("text/csv", "application/x-www-form-urlencoded", "multipart/form-data; boundary=x"):
        assert server.request("POST", "file?name=large", large, {"Content-Type": kind}).status == 200
        assert server.request("GET", "file?name=large").read() == large


def test_a_malformed_request_does_not_end_the_server(server):
    for body in ("", "{", "[" * 500000, "[" * 9999 + "]" * 9999, '{"task": "sweep"}', '{"task": 1}', "\xff"):
        assert server.request("POST", "task", body).status == 400
    assert "error" in server.task("answer", "sn", {})
    assert "error" in server.task("answer", "sif", {"leg": 8})
    assert "error" in server.task("answer")
    assert server.request("GET", headers={"Range": "bytes=0-1,999999-9999999"}).status == 200
    assert "answer" in server.task("answer", "sif", PLATE)


def test_a_solve_that_crashes_does_not_end_the_server(open_page):
    with Server(EXAMPLES / "flange.toml") as server:
        page = open_page(server)
        page.fill(samples="1e8")
        page.wait(lambda: "samples: " in page.one("#working").text)
        for worker in server.workers():
            os.kill(worker, signal.SIGKILL)
        page.wait(lambda: "the solve failed: its worker was killed by signal 9" in page.one("#error").text)
        page.ask("sif")
        assert page.answer().startswith("K runs from") and "The stress with a crack" in page.picture()


def test_the_plots_are_the_same_after_gnuplot_has_died(server):
    before = server.task("answer", "sif", PLATE)["answer"]
    [gnuplot] = server.plotters()
    os.kill(gnuplot, signal.SIGKILL)
    assert [server.task("answer", "sif", PLATE)["answer"] for _ in range(2)] == [before, before]
    assert len(server.plotters()) == 1


def test_it_opens_its_address_in_the_browser(tmp_path):
    opener = tmp_path / "xdg-open"
    opener.write_text(f'#!/bin/sh\necho "$1" > {tmp_path}/opened\n')
    opener.chmod(0o755)
    os.mkfifo(tmp_path / "opened")
    with subprocess.Popen([PROGRAM, "serve"], stdout=subprocess.PIPE, text=True,
                          env={**os.environ, "PATH": f"{tmp_path}:{os.environ['PATH']}"}) as process:
        printed, opened = process.stdout.readline(), (tmp_path / "opened").read_text()
        process.terminate()
    assert printed == opened and printed.startswith("http://127.0.0.1:")
