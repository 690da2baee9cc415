"""The baseline for an ack: a Bolt handler that commits one row, with the bot's HTTP server and database settings."""

import json
import os
import sys
import threading
from typing import Any

from slack_bolt import Ack, App
from slack_bolt.adapter.wsgi import SlackRequestHandler
from slack_sdk import WebClient
from sqlalchemy import text

from bot.runtime.http_server import HttpServer
from bot.slack.ids import Form
from storage.database import Database

_INSERT = text("INSERT INTO pages VALUES (:member, :answers)")


def main() -> None:
    engine = Database(os.environ["DATABASE_URL"]).engine
    with engine.begin() as connection:
        connection.execute(text("CREATE TABLE pages (member TEXT, answers TEXT)"))
    client = WebClient(os.environ.pop("SLACK_BOT_TOKEN"), base_url=os.environ["SLACK_API_URL"])
    app = App(client=client, process_before_response=True)  # on the request's own thread, as the bot's listeners run

    @app.view(Form.BALLOT)
    def on_page(ack: Ack, body: dict[str, Any], view: dict[str, Any]) -> None:
        with engine.begin() as connection:
            connection.execute(_INSERT, {"member": body["user"]["id"], "answers": json.dumps(view["state"]["values"])})
        ack()

    server = HttpServer(SlackRequestHandler(app), "127.0.0.1", 0)
    server.start()
    print(f"Running at http://127.0.0.1:{server.port}", file=sys.stderr, flush=True)
    threading.Event().wait()


if __name__ == "__main__":
    main()
