"""The files in deploy/ against the bot and each other. No container engine is needed, and none is tried."""

import json
import re
import subprocess
import sys
import tomllib
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

import psycopg
import yaml

from bot.rounds import links
from bot.runtime.settings import Settings
from bot.sandbox.harness import Harness
from storage.database import Database

ROOT = Path(__file__).parents[2]
DEPLOY = ROOT / "deploy"
DOCKERFILE = (DEPLOY / "Dockerfile").read_text().replace("\\\n", "")
COMPOSE = yaml.safe_load((DEPLOY / "compose.yaml").read_text())["services"]
DEPLOYMENT, SERVICE = yaml.safe_load_all((DEPLOY / "kubernetes.yaml").read_text())
[CONTAINER] = DEPLOYMENT["spec"]["template"]["spec"]["containers"]
EXAMPLE = re.findall(r"^(#?)(\w+)=(.*)$", (DEPLOY / "example.env").read_text(), re.MULTILINE)
VARIABLES = {name.upper(): field for name, field in Settings.model_fields.items()}


def instructions(keyword):
    return re.findall(rf"^{keyword} (.*)$", DOCKERFILE, re.MULTILINE)


def test_the_example_environment_names_every_setting_once():
    assert sorted(name for _, name, _ in EXAMPLE) == sorted(VARIABLES)


def test_the_example_environment_shows_the_true_defaults():
    shown = {name: value for commented, name, value in EXAMPLE if commented}
    assert shown == {name: str(VARIABLES[name].default) for name in shown}


def test_the_example_environment_works_once_it_has_its_tokens(monkeypatch):
    filled_in = {"SLACK_BOT_TOKEN": "xoxb-1", "SLACK_APP_TOKEN": "xapp-1"}
    for _, name, value in EXAMPLE:
        monkeypatch.setenv(name, filled_in.get(name, value))
    settings = Settings()
    assert (settings.slack_signing_secret, settings.ballot_retention_days) == (None, None)


def test_the_operating_page_lists_every_setting():
    rows = re.findall(r"^\| `([A-Z_]+)` \|", (ROOT / "docs" / "operating.md").read_text(), re.MULTILINE)
    assert sorted(rows) == sorted(VARIABLES)


def test_the_image_is_given_all_that_the_wheel_is_built_from():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())
    packages = project["tool"]["hatch"]["build"]["targets"]["wheel"]["packages"]
    copied = {source for line in instructions("COPY") if "--from" not in line for source in line.split()[:-1]}
    assert copied == {*packages, "pyproject.toml", project["project"]["readme"], "deploy/requirements.txt"}
    assert copied == set(re.findall(r"^!(.*)$", (ROOT / ".dockerignore").read_text(), re.MULTILINE))


def test_the_image_runs_as_a_user_that_kubernetes_can_tell_from_root():
    assert int(instructions("USER")[-1]) > 0
    assert DEPLOYMENT["spec"]["template"]["spec"]["securityContext"]["runAsNonRoot"]


def test_compose_joins_the_bot_to_its_database():
    settings = COMPOSE["bot"]["environment"]
    url = Database(settings["DATABASE_URL"]).url
    server = COMPOSE[url.host]["environment"]
    assert url.username == url.database == server["POSTGRES_USER"]
    assert settings["PGPASSWORD"] == server["POSTGRES_PASSWORD"]
    assert COMPOSE["bot"]["ports"][0].endswith(f":{settings['PORT']}")


def test_kubernetes_reaches_two_replicas_on_the_port_that_they_listen_on():
    settings = {variable["name"]: variable.get("value") for variable in CONTAINER["env"]}
    ports = {port["name"]: port["containerPort"] for port in CONTAINER["ports"]}
    assert settings.keys() <= VARIABLES.keys()
    assert ports[SERVICE["spec"]["ports"][0]["targetPort"]] == int(settings["PORT"])
    assert SERVICE["spec"]["selector"] == DEPLOYMENT["spec"]["template"]["metadata"]["labels"]
    assert DEPLOYMENT["spec"]["replicas"] == 2


def test_the_proxy_passes_on_only_what_is_public_and_logs_no_link():
    locations = dict(re.findall(r"location (\S+) \{(.*?)\}", (DEPLOY / "nginx.conf").read_text(), re.DOTALL))
    assert {path for path, rules in locations.items() if "proxy_pass" in rules} == {"/slack/", f"{links.PATH}/"}
    assert "access_log off;" in locations[f"{links.PATH}/"]
    assert "error_log /dev/null;" in locations[f"{links.PATH}/"]


def passes(probe, port):
    """As the kubelet would judge it."""
    connection = HTTPConnection("127.0.0.1", port, timeout=30)
    try:
        connection.connect()
        if "tcpSocket" in probe:
            return True
        connection.request("GET", probe["httpGet"]["path"])
        return connection.getresponse().status < 400
    except OSError:
        return False
    finally:
        connection.close()


def verdicts(port):
    script = json.loads(instructions("HEALTHCHECK")[0].partition("CMD")[2])[1:]
    docker = subprocess.run([sys.executable, *script], env={"PORT": str(port)}, capture_output=True)
    probes = {kind: passes(CONTAINER[f"{kind}Probe"], port) for kind in ("startup", "liveness", "readiness")}
    return {kind for kind, passed in {**probes, "docker": docker.returncode == 0}.items() if passed}


def test_a_database_outage_makes_a_pod_unready_but_does_not_restart_it(postgresql, postgresql_url):
    name = urlsplit(postgresql_url).path[1:]
    with Harness(database_url=postgresql_url) as harness:
        port = urlsplit(harness.service.url).port
        assert verdicts(port) == {"startup", "liveness", "readiness", "docker"}
        with psycopg.connect(postgresql.url(), autocommit=True) as server:
            server.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS false")
            server.execute("SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = %s", [name])
            assert verdicts(port) == {"startup", "liveness"}
            server.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS true")
        assert verdicts(port) == {"startup", "liveness", "readiness", "docker"}
