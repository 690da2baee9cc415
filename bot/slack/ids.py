"""The ids by which Slack hands buttons and forms back. Old messages keep theirs, so these never change.

A value names a round or a proposal by its `key`, never by its id, which a restore gives out again.
"""

from enum import StrEnum


class Action(StrEnum):
    ANSWER = "answer"  # the value is a round key, perhaps followed by a space and a question
    RATIO = "ratio"  # a question's menu
    # These are on the ballot form, and their value is like that of ANSWER.
    BACK = "back"
    SUBMIT_NOW = "submit_now"
    TYPE_NUMBERS = "type_numbers"
    COMPARE_PAIRS = "compare_pairs"
    NOTE = "note"  # the value is a round key
    RECEIPT = "receipt"  # the value is a round key; only an earlier release drew it
    EXPLAIN = "explain"  # the value is a proposal key
    REASON = "reason"  # the value is a proposal key
    APPROVE = "approve"  # the value of these two is a round key, a space, and a proposal key or 0 for a removal
    OBJECT = "object"
    START_FORM = "start_form"  # the value is the command
    LANGUAGE = "language"  # a menu
    MORE_OPTIONS = "more_options"
    # The value of these two is a `ButtonCommand`. Each button's id goes on with a colon and a name of its own.
    COMMAND = "command"
    PICK_PEOPLE = "pick_people"
    # These are only on messages from format 0001. The value is a round key, and the words that the command would take.
    EXTEND = "extend"
    REOPEN = "reopen"
    RECOUNT = "recount"
    RECOUNT_IMPARTIALLY = "recount_impartially"
    CANCEL = "cancel"


class Form(StrEnum):
    BALLOT = "ballot"
    NUMBERS = "numbers"
    RECEIPT = "receipt"
    COLLEAGUES = "colleagues"
    NOTE = "note"
    START = "start"
    EDIT = "edit"
    PEOPLE = "people"
    REASON = "reason"
