import re
import subprocess
import sys

from tests.deployment.support import Visitor, eventually, greeting, running
from tests.support import ROOT
from tests.web.support import server_environment


def test_an_installed_wheel_serves_the_demo_outside_the_checkout(tmp_path):
    """Only Heliodraft is installed anew: its dependencies are the test run's, so that no network is needed."""
    installed = tmp_path / "installed"
    pip = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
    offline = ["--no-deps", "--no-index", "--no-build-isolation"]
    subprocess.run([*pip, "wheel", *offline, "--wheel-dir", tmp_path, ROOT], check=True)
    subprocess.run(
        [*pip, "install", *offline, "--no-compile", "--target", installed, *tmp_path.glob("*.whl")], check=True
    )
    environment = server_environment("data", PYTHONPATH=str(installed))
    where = [sys.executable, "-c", "import config, engine, projects; print(config, engine, projects)"]
    assert subprocess.check_output(where, cwd=tmp_path, env=environment, text=True).count(str(installed)) == 3

    with running(
        [installed / "bin" / "heliodraft", "serve", "--demo", "--port", "0"], environment, tmp_path
    ) as process:
        url, printed = greeting(process)
        email, password = re.search(r"Demo login: (\S+) / (\S+)", printed).groups()
        visitor = Visitor(url, **{"Accept-Language": "es"})
        home = visitor.send_form("/login/", username=email, password=password).text
        assert "Cerrar sesión" in home
        project = visitor.open(re.search(r'class="row-main" href="([^"]+)', home)[1]).text
        design = visitor.open(re.search(r'class="row-main" href="([^"]+)', project)[1]).text
        assert "data-figure" in design
        assets = set(re.findall(r'"(/static/[^"]+)"', design + visitor.open("/admin/").text))
        assert {asset.rpartition(".")[2] for asset in assets} >= {"css", "js", "svg"}
        assert any("plotly" in asset for asset in assets)
        assert {visitor.open(asset).status_code for asset in assets} == {200}
        eventually(lambda: visitor.open("/healthz").ok)  # the worker found the same data folder
