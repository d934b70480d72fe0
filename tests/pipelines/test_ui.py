"""`heatledger ui` in headless Chromium, as an auditor uses it. One server serves all tests, in their order."""

import http.client
import json
import re
import shutil
import signal
import subprocess
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path

import psutil
import pytest
from playwright.sync_api import expect, sync_playwright

from tests.pipelines.commands import COMMAND, ENVIRONMENT, ODD_ID, ODD_NAME, YEARLY_T, wait_for
from tests.support.boilers import write_boiler
from tests.support.commands import heatledger

expect.set_options(timeout=60_000)


@dataclass
class Server:
    process: subprocess.Popen
    port: int
    folder: Path

    def request(self, path, body=None, **headers):
        with closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)) as connection:
            connection.request("POST" if body else "GET", path, body, {"Content-Type": "application/json", **headers})
            response = connection.getresponse()
            return response.status, response.read().decode()

    def graphql(self, query):
        return json.loads(self.request("/graphql", json.dumps({"query": query}))[1])["data"]

    def runs(self):
        return self.graphql("{runsOrError {... on Runs {results {status tags {key value}}}}}")["runsOrError"]["results"]


@pytest.fixture(scope="module")
def server(first_run, tmp_path_factory):
    assert first_run.status == 1, first_run.err
    folder = shutil.copytree(first_run.folder, tmp_path_factory.mktemp("ui") / "portfolio")
    command = [COMMAND, "ui", folder, "--port", "0"]
    environment = ENVIRONMENT | {"HEATLEDGER_QUIET_SECONDS": "0"}
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as process:
        try:
            yield Server(process, int(re.search(r":(\d+)/heatledger/$", process.stdout.readline())[1]), folder)
        finally:
            process.terminate()


@pytest.fixture(scope="module")
def page(server):
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("Chromium is not on PATH")
    address = f"http://127.0.0.1:{server.port}"
    mishaps = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-background-networking"])
        context = browser.new_context(base_url=address, viewport={"width": 1500, "height": 1000})
        context.set_default_timeout(60_000)
        context.route(lambda url: not url.startswith(address), lambda r: (mishaps.append(r.request.url), r.abort()))
        context.on("dialog", lambda dialog: (mishaps.append(dialog.message), dialog.dismiss()))
        yield context.new_page()
    assert not mishaps


def follow(page, text):
    with page.context.expect_page() as opened:
        page.get_by_role("link", name=text).click()
    return opened.value


def test_from_a_projects_result_to_a_log_line_and_the_report(page, server):
    page.goto("/assets/statement?view=partitions")
    page.get_by_text("sound", exact=True).first.click()
    expect(page.get_by_role("cell", name=str(2 * YEARLY_T), exact=True)).to_be_visible()
    expect(page.get_by_text("Unsynced")).to_have_count(0)

    page.get_by_text("Show Markdown").click()
    derivation = page.get_by_role("dialog").locator("pre")
    expect(derivation).to_contain_text("reductions_t")
    value, line = re.search(r"= ([\d,]+) GJ.*← logs/heat\.csv:(\d+)", derivation.inner_text()).groups()
    log = (server.folder / "projects" / "sound" / "logs" / "heat.csv").read_text().splitlines()
    assert log[int(line) - 1] == f"2024-01,{value.replace(',', '')}"
    page.keyboard.press("Escape")

    expect(follow(page, "derivation?project=sound&year=2023").locator("pre")).to_contain_text("logs/heat.csv:2,")
    expect(follow(page, "report?project=sound").locator("body")).to_contain_text(f"{YEARLY_T:,}")


def test_users_text_stays_text(page):
    page.goto("/assets/statement?view=partitions")
    page.get_by_text("=1+1").first.click()
    expect(page.get_by_text(ODD_NAME)).to_be_visible()
    expect(follow(page, "year=2023").locator("h1")).to_contain_text(ODD_ID)
    page.goto("/assets/heat?view=checks")
    expect(page.get_by_role("cell", name=ODD_ID, exact=True).first).to_be_visible()
    for path in ("/heatledger/data-docs/", "/heatledger/"):
        page.goto(path)
        expect(page.locator("body")).to_contain_text(ODD_ID)


def test_it_answers_only_to_its_own_name_and_pages(server):
    assert server.request("/server_info", Host=f"localhost:{server.port}")[0] == 200
    assert server.request("/heatledger/", Host="elsewhere.invalid")[0] == 403
    assert server.request("/graphql", '{"query": "{version}"}', Origin="http://elsewhere.invalid")[0] == 403
    status, text = server.request("/heatledger/report?project=sond")
    assert (status, text.endswith("Did you mean 'sound'?")) == (404, True)
    listening = [each.laddr for each in psutil.Process(server.process.pid).net_connections() if each.status == "LISTEN"]
    assert listening == [("127.0.0.1", server.port)]


def test_a_port_in_use_is_a_message(server):
    assert "Choose another with --port" in heatledger("ui", server.folder, "--port", server.port, status=2).stderr


def test_the_daemon_runs_a_new_project_and_sigterm_stops_everything(server):
    assert [each["status"] for each in server.runs()] == ["SUCCESS"]  # the one made from the command line
    write_boiler(server.folder, "newcomer")
    sensor = '{repositoryLocationName: "heatledger", repositoryName: "__repository__", sensorName: "changed_files"}'
    server.graphql(f"mutation {{startSensor(sensorSelector: {sensor}) {{__typename}}}}")
    latest, _ = wait_for(lambda: (runs := server.runs())[1:] and runs[0]["status"] in ("SUCCESS", "FAILURE") and runs)
    assert latest["status"] == "SUCCESS"
    assert {"key": "dagster/sensor_name", "value": "changed_files"} in latest["tags"]
    assert server.request("/heatledger/derivation?project=newcomer&year=2023")[0] == 200

    children = psutil.Process(server.process.pid).children(recursive=True)
    server.process.send_signal(signal.SIGTERM)
    assert server.process.wait(120) == 0
    assert children
    wait_for(lambda: not any(map(is_alive, children)), seconds=20)


def is_alive(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() != psutil.STATUS_ZOMBIE
    return False
