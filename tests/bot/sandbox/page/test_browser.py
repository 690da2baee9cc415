import os
import re
import shutil
from decimal import Decimal

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

from bot.slack.views.blocks import message
from bot.slack.views.home import AUTOMATIC, language_menu

OFFLINE = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not on PATH, so the page is not tested.")
    expect.set_options(timeout=20_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=OFFLINE)


@pytest.fixture
def page(browser, address):
    """Fails on a script's error, a breach of the security policy, or a request to anywhere else."""
    faults = []
    page = browser.new_page(locale="en-GB", timezone_id="Europe/Warsaw")
    page.on("pageerror", faults.append)
    page.on("console", lambda line: line.type == "error" and faults.append(line.text))
    page.on("request", lambda request: request.url.startswith(address) or faults.append(request.url))
    page.goto(address)
    expect(page.get_by_label("Command")).to_have_value(re.compile("^/peershare start"))
    yield page
    page.close()
    assert faults == []


def button(within, name):
    return within.get_by_role("button", name=name).last


def send(page, words):
    page.get_by_label("Command").fill(f"/peershare {words}")
    page.keyboard.press("Enter")


def amounts(message):
    rows = (row.split() for row in message.locator("tbody tr").all_inner_texts())
    return {name: Decimal(amount.lstrip("€")) for name, _, amount in rows}


def tab_to(page, target):
    target.wait_for()
    for _ in range(40):
        if target.evaluate("node => node === document.activeElement"):
            return
        page.keyboard.press("Tab")
    pytest.fail("The Tab key never gets there.")


def test_a_round_goes_from_command_to_approval(page):
    form, step, pane = page.get_by_role("dialog"), page.locator("#step"), page.locator("#pane")
    button(page, "Send").click()
    expect(step).to_contain_text("Open your DM")
    button(page, "Peershare DM").click()
    button(page, "Compare colleagues").click()
    expect(form.get_by_role("combobox")).to_have_count(10)
    for menu in form.get_by_role("combobox").all():
        menu.select_option(label="About equal")
    button(form, "Submit").click()
    expect(form).to_contain_text("20.0%")
    button(form, "Done").click()

    page.get_by_label("Fir is a self-promoter").check()
    button(page, "Let the others answer").click()
    tables = page.get_by_role("article").filter(has=page.get_by_role("table"))
    expect(tables).to_contain_text("⚠️")
    inflated = amounts(tables)
    assert max(inflated, key=inflated.get) == "@Fir"

    button(page, "… recount impartial").click()
    page.keyboard.press("Enter")
    expect(tables).to_have_count(2)
    expect(tables.last).not_to_contain_text("⚠️")
    corrected = amounts(tables.last)
    assert min(corrected, key=corrected.get) == "@Fir"
    assert sum(corrected.values()) == 1000

    button(tables.last, "✅").click()
    expect(step).to_have_text("Let the others approve.")
    button(page, "Let the others approve").click()
    expect(tables.last).to_contain_text("is final")

    send(page, "export")
    button(page, "Peershare DM").click()
    with page.expect_download() as download:
        page.get_by_role("link", name=".csv").click()
    assert str(corrected["@Fir"]) in download.value.path().read_text("utf-8")
    page.get_by_label("You are").select_option("Birch")
    button(page, "Home").click()
    expect(pane).to_contain_text(f"€{corrected['@Birch']}")
    button(pane, "worked out").click()
    expect(form).to_contain_text(f"€{corrected['@Birch']}")


def test_the_start_form_shows_errors_on_their_fields_and_a_hostile_title_stays_text(page):
    title = "<img src=x onerror=alert(1)> *bold* &amp; <!channel> :x:"
    form, pane = page.get_by_role("dialog"), page.locator("#pane")
    send(page, "")
    form.get_by_label(re.compile("^Pot")).fill("<b>lots</b>")
    button(form, "Start").click()
    expect(form.get_by_label("What is being split")).to_have_accessible_description("Please complete this field.")
    expect(form.get_by_label("What is being split")).to_be_focused()
    page.keyboard.insert_text(title)
    page.keyboard.press("Enter")
    expect(form.get_by_label(re.compile("^Pot"))).to_have_accessible_description(re.compile("<b>lots</b>"))

    form.get_by_label(re.compile("^Pot")).fill("90 EUR")
    form.get_by_label("Answer by").fill(form.get_by_label("Answer by").input_value()[:11] + "17:45")
    button(form, "More options").click()
    form.get_by_role("group", name="Leave out").get_by_label("Elm").check()
    form.get_by_label("Repeat").select_option(label="Every month")
    button(form, "Start").click()
    expect(pane.get_by_role("heading")).to_have_text(title)
    for words in ("€90.00", "17:45", "Alder, Birch, Cedar, Fir", "monthly"):
        expect(pane).to_contain_text(words)
    send(page, "status")
    status = pane.get_by_role("article").filter(has_text="Only visible to you").last
    expect(status).to_contain_text(title.replace(":x:", "❌"))  # Slack sends a typed emoji by its name
    expect(pane.locator("img:not([src='icon.svg'])")).to_have_count(0)


def test_a_guest_is_ticked_in_and_gives_a_reason_that_leads_to_an_adjustment(page):
    form, pane = page.get_by_role("dialog"), page.locator("#pane")
    tables = page.get_by_role("article").filter(has=page.get_by_role("table"))
    page.get_by_label("#team has outsiders").check()
    button(page, "Send").click()
    form.get_by_role("group", name="outside").get_by_label("Ivy").check()
    button(form, "Start").click()
    expect(pane).to_contain_text("0 of 6")
    button(page, "Let the others answer").click()
    send(page, "close")
    page.get_by_label("You are").select_option("Ivy")
    expect(page.locator("#step")).to_contain_text("Press ✅")
    button(tables, "❌").click()
    button(page, "Peershare DM").click()
    button(pane, "Give a reason").click()
    form.get_by_role("textbox").fill("I wrote the manual.\nI'd accept 20%.")
    button(form, "Send").click()
    button(form, "Close").click()

    page.get_by_label("You are").select_option("Alder")
    expect(pane).to_contain_text("I'd accept 20%.")
    button(page, "Home").click()
    button(pane, "Adjust a share").click()
    form.get_by_role("radio", name="Ivy").check()
    form.get_by_label("Their new share").fill("20%")
    button(form, "Adjust").click()
    button(form, "Close").click()
    button(page, "# team").click()
    expect(tables).to_have_count(2)
    assert amounts(tables.last)["@Ivy"] == 200


def test_an_answer_survives_closing_the_form(page):
    form = page.get_by_role("dialog")
    button(page, "Send").click()
    button(page.locator("#pane"), "Compare colleagues").click()
    form.get_by_role("combobox").first.select_option(label="About equal")
    button(form, "Close").click()
    expect(form).to_be_hidden()
    button(page.locator("#pane"), "Compare colleagues").click()
    expect(form.get_by_role("combobox").first).to_have_value("equal")
    expect(form.get_by_role("combobox").last).to_have_value("")


def test_a_menu_outside_a_form_reaches_the_bot(page, harness, monkeypatch):
    delivered, deliver = [], harness.deliver
    monkeypatch.setattr(harness, "deliver", lambda request: delivered.append(request.payload) or deliver(request))
    channel = next(channel.id for channel in harness.workspace.channels.values() if channel.name == "team")
    content = message("Language", language_menu())
    harness.workspace.post(channel, {"text": content.text, "blocks": content.blocks})
    with page.expect_response(lambda response: response.request.method == "POST"):
        page.locator("#pane").get_by_role("combobox").select_option(AUTOMATIC)
    assert delivered[-1]["actions"][0]["selected_option"]["value"] == AUTOMATIC


def test_a_reload_keeps_who_you_are_and_where(page):
    page.get_by_label("You are").select_option("Cedar")
    button(page, "Peershare DM").click()
    page.reload()
    expect(page.get_by_label("You are")).to_have_value("Cedar")
    expect(page.locator("#place")).to_have_text("Peershare DM")


def test_on_a_phone_the_messages_get_most_of_the_screen(page):
    page.set_viewport_size({"width": 375, "height": 667})
    button(page, "Send").click()
    expect(page.locator("#step")).to_contain_text("Open your DM")
    assert page.locator("#pane").bounding_box()["height"] > 0.65 * 667
    page.locator("#more").click()
    button(page, "Let the others answer").click()
    expect(page.get_by_label("Elm is on holiday")).to_be_hidden()


def test_it_works_by_keyboard_on_a_phone_and_news_disturbs_nothing(page, harness):
    page.set_viewport_size({"width": 340, "height": 600})
    form, pane = page.get_by_role("dialog"), page.locator("#pane")
    tab_to(page, page.get_by_label("Command"))
    page.keyboard.press("Enter")
    page.keyboard.type("/peershare add @c")
    opener = button(pane, "Compare colleagues")
    tab_to(page, opener)
    page.keyboard.press("Enter")
    first, last = form.get_by_role("combobox").first, form.get_by_role("combobox").last
    expect(first).to_be_focused()
    tab_to(page, last)
    page.keyboard.type("About")
    scrolled_to = last.bounding_box()
    pane.evaluate("node => node.scrollTop = 5")

    alder = next(user.id for user in harness.workspace.users.values() if user.name == "Alder")
    channel = next(channel.id for channel in harness.workspace.channels.values() if channel.name == "team")
    harness.person(alder).command(channel, "remind")
    expect(pane).to_contain_text("1 reply")
    expect(last).to_be_focused()
    expect(last).to_have_value("equal")
    assert last.bounding_box() == scrolled_to
    assert pane.evaluate("node => node.scrollTop") == 5
    assert scrolled_to["x"] + scrolled_to["width"] <= 340

    page.keyboard.press("Escape")
    expect(opener).to_be_focused()
    tab_to(page, button(page, "@Cedar"))
    page.keyboard.press("Enter")
    expect(page.get_by_label("Command")).to_have_value("/peershare add @Cedar ")
    tab_to(page, page.locator("#more"))
    page.keyboard.press("Enter")
    tab_to(page, button(page, "Jump to the deadline"))
    page.keyboard.press("Enter")
    tab_to(page, button(pane, "Cancel the round"))
    page.keyboard.press("Enter")
    question = page.get_by_role("alertdialog")
    expect(question.get_by_role("button").first).to_be_focused()
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(pane).to_contain_text("Cancelled")
    expect(pane).to_be_focused()
    for part in (page.locator("html"), pane):
        assert part.evaluate("node => node.scrollWidth") <= 340


def check_access(page):
    """At 320 px, in light and in dark."""
    page.wait_for_load_state()
    for scheme in ("light", "dark"):
        page.emulate_media(color_scheme=scheme)
        found = Axe().run(page, options={"rules": {"target-size": {"enabled": True}}, "resultTypes": ["violations"]})
        assert found.violations_count == 0, found.generate_report()
    assert page.evaluate("[document.documentElement.scrollWidth, document.scripts.length]") == [320, 0]


def test_someone_with_no_slack_plays_a_whole_round(page, browser, address):
    form, step = page.get_by_role("dialog"), page.locator("#step")
    button(page, "tamarack@example.org").click()
    page.keyboard.press("Enter")
    button(form, "Start").click()
    expect(step).to_contain_text("Tamarack has no Slack")

    phone, faults = browser.new_page(viewport={"width": 320, "height": 640}), []
    phone.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
    phone.on("request", lambda request: request.url.startswith(address) or faults.append(request.url))
    phone.goto(address + page.get_by_role("link", name="mailbox").get_attribute("href"))
    phone.get_by_role("link", name="/link/").first.click()
    expect(phone.get_by_role("heading", level=1)).to_have_text("Paper")
    check_access(phone)
    button(phone, "Say what I did").click()
    phone.get_by_label("What did you do?").fill("Drew the figures")
    check_access(phone)
    button(phone, "Save").click()

    button(phone, "Compare colleagues").click()
    expect(phone.get_by_role("group")).to_have_count(6)
    short, long = phone.locator(".names span").all()[:2]
    width = "node => node.getBoundingClientRect().width"
    long.evaluate("node => node.textContent = 'Aleksandra Maria Konstantynopolitańska-Wood'")
    short.evaluate("node => node.textContent = 'Alder'")
    assert short.evaluate(width) >= short.evaluate(f"node => (node.style.width = 'max-content', ({width})(node))")
    phone.get_by_label("About equal").first.check()
    button(phone, "Submit").click()
    expect(phone.get_by_text("Choose an answer")).to_have_count(5)
    check_access(phone)
    expect(phone.get_by_label("About equal").nth(1)).to_be_focused()
    for keys in ["Space", *["Tab ArrowRight"] * 4, "Enter"]:
        for key in keys.split():
            phone.keyboard.press(key)
    expect(phone.get_by_text("Your answers are in")).to_be_visible()
    check_access(phone)
    phone.get_by_role("link", name="Correct the numbers").click()
    expect(phone.get_by_role("textbox")).to_have_count(4)
    for field in phone.get_by_role("textbox").all():
        field.fill("1")
    check_access(phone)
    phone.keyboard.press("Enter")
    expect(phone.get_by_text("25.0%")).to_have_count(4)
    button(phone, "Done").click()

    button(page, "Let the others answer").click()
    expect(page.locator("#pane")).to_contain_text("3 of 4")
    send(page, "close")
    table = page.get_by_role("article").filter(has=page.get_by_role("table"))
    button(table, "✅").click()
    button(page, "Let the others approve").click()
    expect(step).to_contain_text("Tamarack has no Slack")
    phone.reload()
    button(phone, "Object").click()
    phone.get_by_label("What seems wrong").fill("The figures took a month")
    button(phone, "Give a reason").click()
    expect(phone.get_by_role("status")).to_contain_text("passing it on")
    phone.get_by_text("How was my share worked out?").click()
    check_access(phone)
    button(phone, "Approve").click()
    expect(table).to_contain_text("is final")
    phone.reload()
    expect(phone.get_by_text("This split is final")).to_be_visible()
    assert (faults, phone.context.cookies()) == ([], [])
    phone.close()
