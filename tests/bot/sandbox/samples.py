"""Small pieces of Block Kit, written by hand so that they can also be written wrongly."""

from bot.sandbox.users.acks import frame_size


def plain(text):
    return {"type": "plain_text", "text": text}


def section(text, **extra):
    return {"type": "section", "text": {"type": "mrkdwn", "text": text}, **extra}


def button(label, **extra):
    return {"type": "button", "text": plain(label), **extra}


def actions(*elements):
    return {"type": "actions", "elements": list(elements)}


def option(value):
    return {"text": plain(value.title()), "value": value}


def menu(*values, kind="static_select", **extra):
    return {"type": kind, "options": [option(value) for value in values], **extra}


def question(block_id, element, **extra):
    element = {"action_id": "answer", **element}
    return {"type": "input", "block_id": block_id, "label": plain(block_id.title()), "element": element, **extra}


def modal(*blocks, title="Form", **extra):
    return {"type": "modal", "title": plain(title), "submit": plain("Send"), "blocks": list(blocks), **extra}


def table(*rows, **extra):
    cells = [[{"type": "raw_text", "text": cell} if isinstance(cell, str) else cell for cell in row] for row in rows]
    return {"type": "table", "rows": cells, **extra}


def bar_chart(points, categories=None):
    series = {"name": "Share", "data": [{"label": label, "value": value} for label, value in points.items()]}
    chart = {"type": "bar", "series": [series], "axis_config": {"categories": categories or list(points)}}
    return {"type": "data_visualization", "title": "Shares", "chart": chart}


def pie_chart(*values):
    segments = [{"label": f"Slice {index}", "value": value} for index, value in enumerate(values)]
    return {"type": "data_visualization", "title": "Shares", "chart": {"type": "pie", "segments": segments}}


def ack_of_size(size):
    """A reply to a command that takes exactly this many bytes in Socket Mode, mostly in Cyrillic."""
    text = "я" * 3000
    padding = size - frame_size({"text": text, "blocks": [section("")]})
    return {"text": text, "blocks": [section("a" * padding)]}
