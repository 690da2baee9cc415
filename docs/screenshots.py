"""Makes the README's pictures by playing a round in the sandbox: `python docs/screenshots.py`. It needs Chromium."""

import io
import shutil
import sys
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page, expect, sync_playwright

from bot.runtime import logs
from bot.sandbox.demo import OPINIONS
from bot.sandbox.harness import Harness
from bot.sandbox.page.server import serving
from bot.sandbox.users.answering import choices

IMAGES = Path(__file__).parent / "images"
OFFLINE = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


def main() -> None:
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or sys.exit("Chromium is not on PATH.")
    logs.configure(quiet=True)
    expect.set_options(timeout=30_000)
    with Harness() as harness, serving(harness) as address, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=OFFLINE)
        page = browser.new_page(viewport={"width": 900, "height": 830}, device_scale_factor=1.5, locale="en-GB")
        page.goto(address)
        _fill_form(page, harness)
        _save(page.screenshot(), "form.png")
        _reach_table(page)
        _save(page.screenshot(), "table.png")


def _fill_form(page: Page, harness: Harness) -> None:
    expect(page.get_by_label("Command")).not_to_be_empty()
    _press(page, "Send")
    _press(page, "Compare colleagues")
    menus = page.get_by_role("dialog").get_by_role("combobox")
    menus.first.wait_for()
    me = next(user for user in harness.workspace.users.values() if harness.workspace.modal(user.id))
    for menu, value in zip(menus.all(), choices(harness.person(me.id), OPINIONS[me.name]).values(), strict=True):
        menu.select_option(value)
    menus.first.focus()


def _reach_table(page: Page) -> None:
    for label in ("Submit", "Done", "Let the others answer", "✅"):
        _press(page, label)
    expect(page.get_by_role("article").last).to_contain_text("Still to approve: @Birch")
    page.mouse.move(0, 0)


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
