"""Someone with a personal link, and a browser that only follows forms."""

from html.parser import HTMLParser
from urllib.parse import urljoin

from werkzeug.datastructures import MultiDict

from bot.rounds import links
from bot.web.app import member_pages
from tests.support.rules import LARCH


class Document(HTMLParser):
    def __init__(self, markup):
        super().__init__()
        self.forms, self.tags, self._texts, self._inside = [], set(), [], None
        self.feed(markup)
        self.text = " ".join("".join(self._texts).split())

    def handle_starttag(self, tag, attrs):
        self._inside = element = {"tag": tag, "text": "", **dict(attrs)}
        self.tags.add(tag)
        self._texts.append(f" {element.get('aria-label', '')} " * (tag != "strong"))
        if tag == "form":
            self.forms.append({"action": element["action"], "controls": []})
        elif tag in ("input", "textarea", "button"):
            self.forms[-1]["controls"].append(element)

    def handle_endtag(self, tag):
        self._inside = None

    def handle_data(self, data):
        if self._inside:
            self._inside["text"] += data
        if not (self._inside and self._inside["tag"] == "style"):
            self._texts.append(data)

    @property
    def controls(self):
        return [control for form in self.forms for control in form["controls"]]

    @property
    def buttons(self):
        return [control["text"] for control in self.controls if control["tag"] == "button" and control["text"]]

    @property
    def questions(self):
        return list(dict.fromkeys(each["name"] for each in self.controls if "%3A" in each.get("name", "")))


class LinkHolder:
    def __init__(self, play, user=LARCH, read=str, **headers):
        self.play, self.headers, self._read = play, headers, read
        self.client = member_pages(play.database, lambda: play.now).test_client()
        self.link = links.url("", links.mint(play.member(user)))
        self.seen = []
        self.open()

    def open(self, page=""):
        return self._go(f"{self.link}/{page}".rstrip("/"))

    def press(self, label, filled=None):
        (form, button), *_ = [(f, each) for f in self.page.forms for each in f["controls"] if each["text"] == label]
        is_sent = [c for c in form["controls"] if c["tag"] != "button" or c is button]
        is_set = [c for c in is_sent if "name" in c and ("checked" in c or c.get("type") not in ("radio", "checkbox"))]
        fields = MultiDict([(control["name"], control.get("value", control["text"])) for control in is_set])
        for name, value in (filled or {}).items():
            fields.setlist(name, value if isinstance(value, list) else [value])
        self._go(urljoin(self.url, form["action"]), fields)
        self.play.settle()
        return self

    def _go(self, url, fields=None):
        self.response = self.client.open(
            url, method="POST" if fields is not None else "GET", data=fields, headers=self.headers
        )
        if self.response.location:
            return self._go(urljoin(url, self.response.location))
        self.url, self.status, self.page = url, self.response.status_code, Document(self._read(self.response.text))
        self.text = self.page.text
        self.seen.append(Document(self.response.text).text)
        return self
