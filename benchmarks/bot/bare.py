"""A Bolt app that only acknowledges, on the bot's HTTP server. Given `inline`, it uses no listener thread."""

import os
import sys
import threading

from slack_bolt import Ack, App
from slack_bolt.adapter.wsgi import SlackRequestHandler
from slack_sdk import WebClient

from bot.runtime.http_server import HttpServer
from bot.slack.ids import Form


def main() -> None:
    client = WebClient(os.environ.pop("SLACK_BOT_TOKEN"), base_url=os.environ["SLACK_API_URL"])
    app = App(client=client, process_before_response="inline" in sys.argv)

    @app.view(Form.BALLOT)
    def on_page(ack: Ack) -> None:
        ack()

    server = HttpServer(SlackRequestHandler(app), "127.0.0.1", 0)
    server.start()
    print(f"Running at http://127.0.0.1:{server.port}", file=sys.stderr, flush=True)
    threading.Event().wait()


if __name__ == "__main__":
    main()
