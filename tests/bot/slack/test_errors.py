from bot.sandbox.api import dispatch
from bot.sandbox.errors import SlackError
from tests.support.marks import sqlite_only


@sqlite_only
def test_a_refused_form_is_logged_with_its_method_and_fields_and_none_of_its_text(team, monkeypatch, caplog):
    def refuse(workspace, arguments):
        messages = [
            "[ERROR] `Secret [json-pointer:/secret]` is too long [json-pointer:/view/blocks/2/label/text]",
            "[ERROR] missing required field: title [json-pointer:/view]",
            "[ERROR] Secret",
        ]
        raise SlackError("invalid_arguments", response_metadata={"messages": messages})

    monkeypatch.setitem(dispatch.METHODS, "views.open", (refuse, None))
    team.say("")
    assert "views.open failed with invalid_arguments, at /view/blocks/2/label/text, /view/title" in caplog.text
    assert "secret" not in caplog.text.lower()
