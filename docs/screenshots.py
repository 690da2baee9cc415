"""Makes the README's pictures in the sandbox: `python docs/screenshots.py`. It needs Chromium and pdftoppm."""

import io
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image
from playwright.sync_api import Browser, Page, expect, sync_playwright

from bot.runtime import logs
from bot.sandbox import demo
from bot.sandbox.harness import Harness
from bot.sandbox.page.people import ADDRESS
from bot.sandbox.page.server import serving
from bot.sandbox.users.answering import choices

IMAGES = Path(__file__).parent / "images"
OFFLINE = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
WIDTH, HEIGHT = 1350, 1245  # of each picture, in pixels
SCALE = 1.5


def main() -> None:
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or sys.exit("Chromium is not on PATH.")
    pdftoppm = shutil.which("pdftoppm") or sys.exit("pdftoppm is not on PATH. It comes with poppler-utils.")
    logs.configure(quiet=True)
    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=OFFLINE)
        with _sandbox(browser) as (page, harness):
            _fill_form(page, harness)
            _save(page.screenshot(), "form.png")
            _reach_table(page)
            _save(page.screenshot(), "table.png")
        with _sandbox(browser) as (page, _):
            _fill_personal_page(page)
            _save(page.screenshot(), "page.png")
    _save(_declaration(pdftoppm), "declaration.png")


@contextmanager
def _sandbox(browser: Browser) -> Iterator[tuple[Page, Harness]]:
    with Harness(mail=True) as harness, serving(harness) as address:
        page = browser.new_page(
            viewport={"width": round(WIDTH / SCALE), "height": round(HEIGHT / SCALE)},
            device_scale_factor=SCALE,
            locale="en-GB",
            base_url=address,
        )
        page.goto("/")
        expect(page.get_by_label("Command")).not_to_be_empty()
        yield page, harness
        page.close()


def _fill_form(page: Page, harness: Harness) -> None:
    _press(page, "Send")
    _press(page, "Compare colleagues")
    menus = page.get_by_role("dialog").get_by_role("combobox")
    menus.first.wait_for()
    me = next(user for user in harness.workspace.users.values() if harness.workspace.modal(user.id))
    values = choices(harness.person(me.id), demo.OPINIONS[me.name]).values()
    for menu, value in zip(menus.all(), values, strict=True):
        menu.select_option(value)
    menus.first.focus()


def _reach_table(page: Page) -> None:
    for label in ("Submit", "Done", "Let the others answer", "✅"):
        _press(page, label)
    expect(page.get_by_role("article").last).to_contain_text("Still to approve: @Birch")
    page.mouse.move(0, 0)


def _fill_personal_page(page: Page) -> None:
    _press(page, ADDRESS)
    page.keyboard.press("Enter")
    page.get_by_role("dialog").get_by_role("button", name="Start").last.click()
    expect(page.locator("#step")).to_contain_text("has no Slack")
    page.goto("/mail")
    page.get_by_role("link", name="/link/").first.click()
    _press(page, "Compare colleagues")
    for question, choice in enumerate((3, 6, 8)):
        page.get_by_role("group").nth(question).get_by_role("radio").nth(choice).check()
    page.evaluate("scrollTo(0, 0)")
    page.mouse.move(0, 0)


def _declaration(pdftoppm: str) -> bytes:
    """The top of the page with which the demo ends."""
    with TemporaryDirectory() as folder:
        pdf = Path(folder) / "declaration.pdf"
        list(demo.play(pdf))
        size = ["-scale-to-x", str(WIDTH), "-scale-to-y", "-1", "-H", str(HEIGHT)]
        return subprocess.run([pdftoppm, "-png", "-singlefile", *size, pdf], check=True, capture_output=True).stdout


def _press(page: Page, label: str) -> None:
    page.get_by_role("button", name=label).last.click()


def _save(png: bytes, name: str) -> None:
    """With a palette, the file is a fraction of the size."""
    IMAGES.mkdir(exist_ok=True)
    Image.open(io.BytesIO(png)).convert("RGB").quantize(method=Image.Quantize.FASTOCTREE).save(
        IMAGES / name, optimize=True
    )
    print(IMAGES / name)


if __name__ == "__main__":
    main()
