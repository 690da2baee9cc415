"""Rules for `Workspace.fault`."""

import math

from bot.sandbox.state import objects_in
from tests.support.strict_slack.faults import NamedError


def failing(method, fault, *, when=lambda arguments: True, times=math.inf):
    """A rule for `Workspace.fault` that fails some calls of one method. A string is the name of Slack's error."""

    def rule(called, arguments):
        nonlocal times
        if called != method or times <= 0 or not when(arguments):
            return None
        times -= 1
        return NamedError(fault) if isinstance(fault, str) else fault

    return rule


def any_of(*rules):
    return lambda method, arguments: next(filter(None, (rule(method, arguments) for rule in rules)), None)


def holding(*kinds):
    """For `when`: whether a call has a block or an element of one of these types."""
    return lambda arguments: any(node.get("type") in kinds for node in objects_in(arguments))
