"""The menu in which someone chooses their language."""

import slackblocks as kit

from bot.slack.ids import Action
from bot.slack.views.blocks import paragraph
from bot.text import LANGUAGES, current_reader, joined, say

AUTOMATIC = "automatic"


def language_menu() -> kit.Block:
    """Each language is named in itself, for someone who cannot read the present one."""
    options = {code: kit.Option(kit.PlainText(name), code) for code, name in LANGUAGES.items()}
    automatic = kit.Option(kit.PlainText(str(say("As in Slack, or the round"))), AUTOMATIC)
    shown = options[current_reader().language]
    menu = kit.StaticSelectMenu(
        action_id=Action.LANGUAGE, options=[*options.values(), automatic], initial_option=shown, placeholder="🌐"
    )
    return paragraph(joined("🌐", joined(*LANGUAGES.values(), by=" · ")), accessory=menu)
