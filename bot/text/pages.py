"""The few words that a member's page needs beyond those of a DM."""

from bot.text.sentences import say, say_as

NO_SUCH_LINK = say("This link doesn't work. Use the one in your newest mail, or ask the organiser.")
KEEP_IT = say("This link is yours alone. Don't forward it: whoever has it can see your answers and act as you.")
MOVED_ON = say("Nothing was done, because things have changed since you opened that page. This is how they stand.")
PAUSED = say("This round is paused, because Peershare was removed from its Slack workspace.")
FAULT = say("Something went wrong, and this was not saved. Try again, or tell whoever runs Peershare.")
HOW_TO_COMPARE = say("Choose on the side of whoever did more. The number says how many times as much.")
LANGUAGE = say("Language")
STOP_MAIL, RESUME_MAIL = say("Stop these mails"), say_as("button", "Send me mails again")
IF_STOPPED = say("You will get no mail about any round, not even the share table. Keep this link, which still works.")
STOPPED = say("I send you no mail. Look here for news, since a table can become final without you.")
NOT_NOW = say_as("button", "Not now")
REASON_SENT = say("Thank you. I'm passing it on to the organiser.")
NOTE_SAVED = say("✅ *Saved.* From now on, those who compare you see this:")
YOU = say_as("in a list of people", "You")
