"""A round's tables. A change here needs a migration, and a JSON value is replaced whole, never edited in place."""

import secrets
from datetime import datetime
from decimal import Decimal
from typing import Any

from sqlalchemy import ForeignKey, Index, UniqueConstraint, false
from sqlalchemy.orm import Mapped, mapped_column, relationship

from storage.base import Base
from storage.columns import JSON_OR_NULL, PRIVATE_JSON, TypedJson
from storage.values import (
    Affiliation,
    Answers,
    Approval,
    Choices,
    Criteria,
    Portion,
    Question,
    Route,
    Series,
    Stall,
    State,
)


class Keyed:
    """A row that buttons and forms name. Its id alone would not do: after a restore, ids are given out again."""

    id: Mapped[int] = mapped_column(primary_key=True, sort_order=-1)
    nonce: Mapped[str | None] = mapped_column(default=lambda: secrets.token_hex(5))  # None before format 0003

    @property
    def key(self) -> str:
        """Never reused. Only a row from before format 0003 answers to its bare number, as its old buttons do."""
        return f"{self.id}-{self.nonce}" if self.nonce else str(self.id)


def id_in(key: str) -> int:
    """0, which no row has, if this is no key."""
    number = key.partition("-")[0]
    return int(number) if number.isdecimal() and len(number) < 10 else 0


class Round(Keyed, Base):
    __tablename__ = "rounds"
    __table_args__ = (Index(None, "ballots_deleted_at", "ended_at"),)

    workspace: Mapped[str] = mapped_column(index=True, server_default="")  # empty in a round from format 0001
    channel: Mapped[str] = mapped_column(index=True)
    title: Mapped[str]
    brief: Mapped[str | None]  # what raters should weigh
    organiser: Mapped[str] = mapped_column(index=True)
    organiser_name: Mapped[str | None]  # for readers outside Slack; None before format 0003
    started_by_guest: Mapped[bool] = mapped_column(default=False, server_default=false())  # or another organisation
    organiser_gone: Mapped[bool] = mapped_column(default=False, server_default=false())
    timezone: Mapped[str]  # the organiser's
    state: Mapped[State] = mapped_column(index=True)

    method: Mapped[str]
    self_ratings: Mapped[bool]
    majority_approves: Mapped[bool]  # these two hold `approval`, in a way that earlier releases can read
    no_objection: Mapped[bool] = mapped_column(default=False, server_default=false())
    pot: Mapped[Decimal | None]
    currency: Mapped[str | None]
    base: Mapped[Decimal | None]  # the percentage of the pot that is split equally
    criteria: Mapped[Criteria | None] = mapped_column(TypedJson(Criteria))
    floor: Mapped[Portion | None] = mapped_column(TypedJson(Portion))
    cap: Mapped[Portion | None] = mapped_column(TypedJson(Portion))
    step: Mapped[Portion | None] = mapped_column(TypedJson(Portion))
    show_own: Mapped[bool] = mapped_column(default=False, server_default=false())  # members see only their own share
    language: Mapped[str | None]  # of the channel's messages; None is English
    reference: Mapped[str | None]  # such as a DOI, for the declaration

    started_at: Mapped[datetime]
    collecting_since: Mapped[datetime]
    deadline: Mapped[datetime]
    ended_at: Mapped[datetime | None]
    ballots_deleted_at: Mapped[datetime | None]
    waits_for_deadline: Mapped[bool] = mapped_column(default=False)  # even though every ballot is in
    stall: Mapped[Stall | None] = mapped_column(TypedJson(Stall))
    stalled_at: Mapped[datetime | None]
    coverage: Mapped[dict[str, Any] | None] = mapped_column(PRIVATE_JSON)  # who lacks witnesses, in a large round
    channel_trouble: Mapped[str | None]  # why the channel cannot be posted to, once the organiser has been told

    choices: Mapped[Choices | None] = mapped_column(TypedJson(Choices))
    series: Mapped[Series | None] = mapped_column(TypedJson(Series))
    next_round_at: Mapped[datetime | None]
    previous_id: Mapped[int | None]  # the round before it in its series
    namesake_id: Mapped[int | None]  # a recent round of its channel that had the same title

    due_at: Mapped[datetime | None] = mapped_column(index=True)  # when the scheduler next looks at this round
    held_since: Mapped[datetime | None]  # when the backup was made, until the organiser confirms a restore
    check_people_at: Mapped[datetime | None]
    check_reactions_at: Mapped[datetime | None]

    roster: Mapped[list["Member"]] = relationship(back_populates="round", order_by="Member.user")
    proposals: Mapped[list["Proposal"]] = relationship(back_populates="round", order_by="Proposal.id")
    acts: Mapped[list["Act"]] = relationship(back_populates="round", order_by="Act.id")
    votes: Mapped[list["Vote"]] = relationship(order_by="Vote.id", cascade="all, delete-orphan")
    notices: Mapped[list["Notice"]] = relationship(order_by="Notice.id", cascade="all, delete-orphan")

    @property
    def approval(self) -> Approval:
        if self.majority_approves:
            return Approval.MAJORITY
        return Approval.NO_OBJECTION if self.no_objection else Approval.ALL

    @approval.setter
    def approval(self, rule: Approval) -> None:
        self.majority_approves, self.no_objection = rule is Approval.MAJORITY, rule is Approval.NO_OBJECTION

    @property
    def members(self) -> list["Member"]:
        return [member for member in self.roster if not member.removed]

    @property
    def proposal(self) -> "Proposal | None":
        """The table that stands, if there is one."""
        return next((proposal for proposal in self.proposals if not proposal.replaced), None)


class Member(Base):
    __tablename__ = "members"

    round_id: Mapped[int] = mapped_column(ForeignKey("rounds.id"), primary_key=True)
    user: Mapped[str] = mapped_column(primary_key=True, index=True)
    name: Mapped[str]
    handle: Mapped[str]
    label: Mapped[str]  # the name, short and unlike any other in the round
    timezone: Mapped[str]
    affiliation: Mapped[Affiliation | None]  # unknown in a round from format 0001
    address: Mapped[str | None] = mapped_column(PRIVATE_JSON)  # only for someone outside Slack, who gets mail
    former_addresses: Mapped[list[str] | None] = mapped_column(PRIVATE_JSON)  # before each correction

    removed: Mapped[bool] = mapped_column(default=False)  # the row stays, so that adding them back loses nothing
    removed_late: Mapped[bool] = mapped_column(default=False, server_default=false())  # after the first ballot
    deactivated: Mapped[bool] = mapped_column(default=False)
    in_channel: Mapped[bool] = mapped_column(default=True)
    unreachable: Mapped[bool] = mapped_column(default=False)  # their DM was refused
    excused_by: Mapped[str | None]  # themselves, the organiser or an admin
    hints: Mapped[list[str] | None] = mapped_column(JSON_OR_NULL)  # those already given, so that none is given twice

    note: Mapped[str | None] = mapped_column(PRIVATE_JSON)  # what they did, for those who compare them
    institution: Mapped[str | None] = mapped_column(PRIVATE_JSON)  # their affiliation, as on a paper
    # They wrote those two knowing that they may go on the signed declaration. Otherwise they must not.
    note_is_public: Mapped[bool] = mapped_column(default=False, server_default=false())
    colleagues: Mapped[list[str] | None] = mapped_column(PRIVATE_JSON)  # whom they picked; None before they are asked
    questions: Mapped[list[Question]] = mapped_column(PRIVATE_JSON)
    unsent: Mapped[Answers | None] = mapped_column(PRIVATE_JSON)  # chosen on an open page; only ever a prefill
    draft: Mapped[Answers | None] = mapped_column(PRIVATE_JSON)
    ballot: Mapped[Answers | None] = mapped_column(PRIVATE_JSON)
    ballot_version: Mapped[int] = mapped_column(default=0)  # how often they have submitted
    answered_all: Mapped[bool] = mapped_column(default=False)
    mending_until: Mapped[datetime | None]  # the count waits for them to look at a contradiction
    remind_at: Mapped[datetime | None]

    round: Mapped[Round] = relationship(back_populates="roster")

    @property
    def joins_later(self) -> bool:
        """Never in this round. The row, marked as removed, keeps their address private until the series needs it."""
        return not self.label


class Proposal(Keyed, Base):
    """A share table. Its inputs and figures never change, except that retention empties `ballots`."""

    __tablename__ = "proposals"

    round_id: Mapped[int] = mapped_column(ForeignKey("rounds.id"), index=True)
    created_at: Mapped[datetime]
    expires_at: Mapped[datetime]
    replaced: Mapped[bool] = mapped_column(default=False)
    revived: Mapped[bool] = mapped_column(default=False, server_default=false())  # it had expired

    method: Mapped[str]
    self_ratings: Mapped[bool]
    ballots: Mapped[dict[str, Answers] | None] = mapped_column(PRIVATE_JSON)
    ballot_count: Mapped[int]
    solver: Mapped[str]
    several_solutions: Mapped[bool]
    moved_by_self_ratings: Mapped[float | None]
    rests_on_self_ratings: Mapped[bool]
    own_gain: Mapped[float | None]
    claims_conflict: Mapped[bool] = mapped_column(default=False, server_default=false())
    floored: Mapped[bool] = mapped_column(default=False, server_default=false())
    margin: Mapped[Decimal | None]  # on the difference between two counted shares, in percent and to one digit

    # The round's own can be edited later.
    title: Mapped[str | None]  # None from a replica still on format 0002
    pot: Mapped[Decimal | None]
    currency: Mapped[str | None]
    base: Mapped[Decimal | None]
    criteria: Mapped[Criteria | None] = mapped_column(TypedJson(Criteria))
    floor: Mapped[Portion | None] = mapped_column(TypedJson(Portion))
    cap: Mapped[Portion | None] = mapped_column(TypedJson(Portion))
    step: Mapped[Portion | None] = mapped_column(TypedJson(Portion))

    revision: Mapped[int] = mapped_column(default=0)  # rises whenever what is known of the reactions changes
    objection_reported: Mapped[bool] = mapped_column(default=False)  # read only by a replica still on format 0001
    overdue_reported: Mapped[bool] = mapped_column(default=False, server_default=false())

    round: Mapped[Round] = relationship(back_populates="proposals")
    shares: Mapped[list["Share"]] = relationship(order_by="Share.user")
    copies: Mapped[list["Message"]] = relationship(back_populates="proposal", order_by="Message.id")

    def share_of(self, user: str) -> "Share | None":
        return next((share for share in self.shares if share.user == user), None)


class Share(Base):
    """One member's row in a table."""

    __tablename__ = "shares"

    proposal_id: Mapped[int] = mapped_column(ForeignKey("proposals.id"), primary_key=True)
    user: Mapped[str] = mapped_column(primary_key=True)
    name: Mapped[str]
    label: Mapped[str]
    counted: Mapped[float | None]  # what the ballots gave, if a base or an adjustment then changed it
    by_criterion: Mapped[list[float] | None] = mapped_column(JSON_OR_NULL)  # what each criterion alone gave
    fixed_percent: Mapped[Decimal | None]  # an adjustment is one of these two
    fixed_amount: Mapped[Decimal | None]
    fraction: Mapped[float]  # what is paid
    percent: Mapped[Decimal]
    amount: Mapped[Decimal | None]

    answered: Mapped[bool]
    # These three are unknown in a table from format 0001.
    judged_others: Mapped[bool | None]
    judged_self: Mapped[bool | None]
    witnesses: Mapped[int | None]  # how many colleagues judged them
    few_witnesses: Mapped[bool] = mapped_column(default=False, server_default=false())

    notified_at: Mapped[datetime | None]  # used only by a replica still on format 0002
    objection_reported: Mapped[bool] = mapped_column(default=False, server_default=false())
    reason: Mapped[str | None] = mapped_column(PRIVATE_JSON)  # for their objection


class Vote(Base):
    """An approval or an objection. A member has at most one on each table by each route, and later ones come last."""

    __tablename__ = "votes"

    id: Mapped[int] = mapped_column(primary_key=True)
    round_id: Mapped[int] = mapped_column(ForeignKey("rounds.id"), index=True)
    proposal_id: Mapped[int | None] = mapped_column(ForeignKey("proposals.id"))  # None objects to being removed
    user: Mapped[str]
    approves: Mapped[bool]
    route: Mapped[Route]
    at: Mapped[datetime]


class Notice(Base):
    """Telling one person of a table, or of their removal. Their time to object runs from `given_at`."""

    __tablename__ = "notices"

    id: Mapped[int] = mapped_column(primary_key=True)
    round_id: Mapped[int] = mapped_column(ForeignKey("rounds.id"), index=True)
    proposal_id: Mapped[int | None] = mapped_column(ForeignKey("proposals.id"))  # None is of their removal
    user: Mapped[str]
    queued_at: Mapped[datetime]
    undelivered: Mapped[bool] = mapped_column(default=False)  # so it is given by telling the organiser
    given_at: Mapped[datetime | None]


class PersonalLink(Base):
    """A member's way to their page. Each mail to them has a new one."""

    __tablename__ = "links"

    digest: Mapped[str] = mapped_column(primary_key=True)  # of the secret, which is never stored
    round_id: Mapped[int] = mapped_column(ForeignKey("rounds.id"), index=True)
    user: Mapped[str]


class Message(Base):
    """Something posted that is kept up to date: an announcement, a DM, or a copy of a proposal."""

    __tablename__ = "messages"
    __table_args__ = (UniqueConstraint("conversation", "ts"), Index(None, "round_id", "kind", "recipient"))

    id: Mapped[int] = mapped_column(primary_key=True)
    round_id: Mapped[int] = mapped_column(ForeignKey("rounds.id"))
    proposal_id: Mapped[int | None] = mapped_column(ForeignKey("proposals.id"), index=True)
    kind: Mapped[str]
    recipient: Mapped[str | None]  # None in the round's channel
    details: Mapped[dict[str, Any] | None] = mapped_column(JSON_OR_NULL)  # a DM's task's; None before format 0003
    conversation: Mapped[str]
    ts: Mapped[str]
    link: Mapped[str | None]  # to a copy of a proposal
    digest: Mapped[str | None]  # of what it shows, so that an edit which changes nothing is not sent
    plain: Mapped[bool] = mapped_column(default=False)
    gone: Mapped[bool] = mapped_column(default=False)
    read_at: Mapped[datetime | None]  # when the bot last asked for its reactions
    read_revision: Mapped[int | None]  # the proposal's at that time, or None if they could not be read

    round: Mapped[Round] = relationship()
    proposal: Mapped[Proposal | None] = relationship(back_populates="copies")
    reactions: Mapped[list["Reaction"]] = relationship()


class Reaction(Base):
    __tablename__ = "reactions"

    message_id: Mapped[int] = mapped_column(ForeignKey("messages.id"), primary_key=True)
    user: Mapped[str] = mapped_column(primary_key=True)
    emoji: Mapped[str] = mapped_column(primary_key=True)
    present: Mapped[bool]  # a removed one stays, so that its addition cannot arrive late and revive it
    sent_at: Mapped[float]  # of the latest event, by the sender's clock


class Act(Base):
    """An entry in a round's audit log: something that a person did to it."""

    __tablename__ = "acts"

    id: Mapped[int] = mapped_column(primary_key=True)
    round_id: Mapped[int] = mapped_column(ForeignKey("rounds.id"), index=True)
    at: Mapped[datetime]
    actor: Mapped[str]
    kind: Mapped[str]
    details: Mapped[dict[str, Any]] = mapped_column(JSON_OR_NULL)
    request: Mapped[str | None]  # tells a request that arrives twice from two requests

    round: Mapped[Round] = relationship(back_populates="acts")
