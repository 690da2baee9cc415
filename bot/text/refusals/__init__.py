"""The sentence for each id that the rules raise, in one module for each area. Every module here is found by itself.

Beside the rules, an enum whose name starts with Why, raised with the values that its sentence needs:

    raise RefusalError(WhyLifecycle.MOVED_ON, title=round_.title)

Here, `SENTENCES = {WhyLifecycle.MOVED_ON: say("“{title}” has moved on…")}`. A plural's number is named `count`.
Code above `bot.text` needs no id, and raises `RefusalError(say(...))`.
"""
