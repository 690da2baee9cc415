"""Finding rounds, members and messages. Every look-up that a request or the scheduler makes uses an index."""

from collections.abc import Collection, Sequence
from datetime import datetime

from sqlalchemy import ColumnElement, Connection, Row, Select, bindparam, func, or_, select, update
from sqlalchemy.orm import Session, contains_eager, defaultload, defer, joinedload, object_session, selectinload

from storage.base import Base
from storage.installations import within_reach
from storage.models import Member, Message, Proposal, Round, Share, id_in
from storage.values import DROPPED_STATES, OPEN_STATES, Answers, State

# A table is drawn and tallied from its shares and reactions, and never from its ballots.
_TABLE_PARTS = (
    defer(Proposal.ballots),
    joinedload(Proposal.shares),
    defaultload(Proposal.copies).joinedload(Message.reactions),
)
_WITH_TABLES = (
    select(Round).where(Round.id == bindparam("id")).options(joinedload(Round.proposals).options(*_TABLE_PARTS))
)
# A whole team can submit ballots in the same second, so the statements on that path are built once.
_LOCK = (
    select(Round)
    .where(Round.id == bindparam("id"))
    .with_for_update(key_share=True)
    .options(defaultload(Round.proposals).options(*_TABLE_PARTS))
)
_MEMBERS = select(Member).where(
    Member.round_id == bindparam("id"), Member.user.in_(bindparam("users")), ~Member.removed
)
_IS_AWAITED = ~Member.deactivated & ~Member.answered_all & Member.excused_by.is_(None)
_ROLL = select(Member.user, Member.label, _IS_AWAITED).where(Member.round_id == bindparam("id"), ~Member.removed)
_STILL_TO_ANSWER = _ROLL.with_only_columns(Member.user).where(_IS_AWAITED).limit(1)
_ANSWERING = (
    select(Member)
    .join(Member.round)
    .where(Round.id == bindparam("id"), within_reach(Round.workspace), Round.state == State.COLLECTING)
    .where(Member.user == bindparam("user"), ~Member.removed)
    .options(contains_eager(Member.round))
    .with_for_update(of=Member)
)
_DUE = select(Round.id, Round.workspace, Round.state).where(Round.due_at <= bindparam("now")).order_by(Round.due_at)


def session_of(row: Base) -> Session:
    session = object_session(row)
    if session is None:
        raise LookupError(f"this {type(row).__name__} is used outside its transaction")
    return session


def round_with_tables(session: Session, round_id: int) -> Round | None:
    return session.scalars(_WITH_TABLES, {"id": round_id}).unique().one_or_none()


def lock_round(session: Session, round_id: int) -> Round | None:
    """The round, held until the transaction ends. Call this before reading anything else of it."""
    return session.scalar(_LOCK, {"id": round_id})


def lock_round_if_free(session: Session, round_id: int) -> Round | None:
    statement = select(Round).where(Round.id == round_id).with_for_update(key_share=True, skip_locked=True)
    return session.scalar(statement)


def due_rounds(connection: Connection, now: datetime) -> Sequence[Row[int, str, State]]:
    """Their ids, workspaces and states, longest due first."""
    return connection.execute(_DUE, {"now": now}).all()


def next_due_at(session: Session) -> datetime | None:
    return session.scalar(select(func.min(Round.due_at)))


def lock_channel(session: Session, channel: str) -> None:
    """Take turns at opening rounds in a channel, until the transaction ends. SQLite has one writer anyway."""
    if session.get_bind().dialect.name == "postgresql":
        session.execute(select(func.pg_advisory_xact_lock(func.hashtext(channel))))


def round_in(session: Session, workspace: str, round_id: int) -> Round | None:
    return session.scalar(_in_workspace(workspace).where(Round.id == round_id))


def open_rounds(session: Session, workspace: str, channel: str, user: str = "") -> Sequence[Round]:
    """Newest first, as are the lists below."""
    return session.scalars(_in_channel(workspace, channel, user).where(Round.state.in_(OPEN_STATES))).all()


def repeating_round(session: Session, workspace: str, channel: str) -> Round | None:
    return session.scalar(_in_channel(workspace, channel).where(Round.series.is_not(None)).limit(1))


def channel_rounds(session: Session, workspace: str, channel: str, most: int | None = None) -> Sequence[Round]:
    return session.scalars(_in_channel(workspace, channel).limit(most)).all()


def move_channel(session: Session, workspace: str, old: str, new: str) -> Sequence[Round]:
    """Point a channel's rounds and their messages at its new id. Returns those rounds, locked."""
    rounds = session.scalars(_in_channel(workspace, old).with_for_update(key_share=True)).all()
    in_them = Message.round_id.in_([round_.id for round_ in rounds])
    session.execute(update(Message).where(in_them, Message.conversation == old).values(conversation=new))
    for round_ in rounds:
        round_.channel = new
    return rounds


def later_rounds(round_: Round) -> Sequence[Round]:
    """Those that began after it in the same channel, and are neither cancelled nor void."""
    later = _beside(round_).where(Round.id > round_.id, Round.state.not_in(DROPPED_STATES))
    return session_of(round_).scalars(later).all()


def recent_rounds(round_: Round, since: datetime) -> Sequence[Round]:
    """The others in its channel that are open or have ended since then, oldest first."""
    recent = _beside(round_).where(Round.id != round_.id, Round.state.in_(OPEN_STATES) | (Round.ended_at >= since))
    return session_of(round_).scalars(recent.order_by(None).order_by(Round.id)).all()


def all_rounds(session: Session, workspace: str | None = None) -> Sequence[Round]:
    shares = selectinload(Round.proposals).defer(Proposal.ballots).selectinload(Proposal.shares)
    rounds = select(Round) if workspace is None else select(Round).where(Round.workspace == workspace)
    return session.scalars(rounds.order_by(Round.id).options(shares)).all()


def approved_rounds(session: Session, workspace: str | None, channel: str | None, user: str = "") -> Sequence[Round]:
    """Oldest first, with all that totals need, and no ballots. None is any workspace, or any channel."""
    rounds = (select(Round) if workspace is None else _in_workspace(workspace)).where(Round.state == State.APPROVED)
    parts = (
        selectinload(Round.proposals).defer(Proposal.ballots).selectinload(Proposal.shares),
        selectinload(Round.roster).load_only(Member.address, Member.removed),
        selectinload(Round.acts),
    )
    there = rounds if channel is None else rounds.where(Round.channel == channel)
    there = there.where(_is_own(user)) if user and not channel else there
    return session.scalars(there.order_by(None).order_by(Round.id).options(*parts)).all()


def approved_shares(session: Session, workspace: str, user: str, since: datetime) -> list[tuple[Round, Share]]:
    """A member's own, oldest first."""
    theirs = _in_workspace(workspace).join(Member).where(Member.user == user).join(Proposal).join(Share)
    ended = theirs.where(Round.ended_at >= since, ~Proposal.replaced, Share.user == user)
    rows = session.execute(ended.add_columns(Share).options(selectinload(Round.acts))).all()
    # Not in SQL, where SQLite would take the index of states, and read every approved round.
    return [(round_, share) for round_, share in reversed(rows) if round_.state is State.APPROVED]


def previous_ids(session: Session, workspace: str, channels: Collection[str]) -> dict[int, int]:
    """The id of each later round of a series in these channels, and that of the round before it."""
    links = _in_workspace(workspace).where(Round.channel.in_(channels)).with_only_columns(Round.id, Round.previous_id)
    return {later: earlier for later, earlier in session.execute(links) if earlier is not None}


def rounds_of_member(
    session: Session, workspace: str, user: str, states: Collection[str], most: int | None = None
) -> Sequence[Round]:
    theirs = _in_workspace(workspace).join(Member).where(Member.user == user, ~Member.removed)
    return session.scalars(theirs.where(Round.state.in_(states)).limit(most)).all()


def current_rounds_of_member(
    session: Session, workspace: str, user: str, ended_since: datetime, most: int
) -> Sequence[Round]:
    """Those that are open or ended lately, even if they were removed, and those that paid them. The open come first."""
    paid = (Round.state == State.APPROVED) & ~Member.removed
    theirs = _in_workspace(workspace).join(Member).where(Member.user == user)
    current = theirs.where(or_(Round.ended_at.is_(None), Round.ended_at >= ended_since, paid))
    return session.scalars(
        current.order_by(None).order_by(Round.ended_at.is_not(None), Round.id.desc()).limit(most)
    ).all()


def current_rounds_of_organiser(
    session: Session, workspace: str, user: str, ended_since: datetime, most: int
) -> Sequence[Round]:
    """Those that are open, that repeat, or that ended lately and were not cancelled. The open ones come first."""
    current = or_(Round.ended_at.is_(None), Round.series.is_not(None), Round.ended_at >= ended_since)
    theirs = _in_workspace(workspace).where(Round.organiser == user, Round.state != State.CANCELLED, current)
    return session.scalars(
        theirs.order_by(None).order_by(Round.ended_at.is_not(None), Round.id.desc()).limit(most)
    ).all()


def own_rounds(session: Session, workspace: str, user: str, most: int) -> Sequence[Round]:
    """Those that someone organises, or is a member of."""
    return session.scalars(_in_workspace(workspace).where(_is_own(user)).limit(most)).all()


def open_rounds_of_organiser(session: Session, workspace: str, user: str) -> Sequence[Round]:
    return session.scalars(_in_workspace(workspace).where(Round.organiser == user, Round.state.in_(OPEN_STATES))).all()


def round_ids_without_channel(session: Session, workspace: str, organiser: str) -> Sequence[int]:
    theirs = select(Round.id).where(within_reach(Round.workspace, workspace), Round.organiser == organiser)
    return session.scalars(theirs.where(Round.channel_trouble == "channel_not_found", Round.ended_at.is_(None))).all()


def round_ids_with_ballots(session: Session, ended_before: datetime) -> Sequence[int]:
    statement = select(Round.id).where(Round.ballots_deleted_at.is_(None), Round.ended_at <= ended_before)
    return session.scalars(statement).all()


def member(round_: Round, user: str) -> Member | None:
    """One member, without loading the others."""
    if "roster" in vars(round_):
        return next((each for each in round_.members if each.user == user), None)
    return members_among(round_, [user]).get(user)


def is_on_roster(round_: Round, user: str) -> bool:
    return session_of(round_).get(Member, (round_.id, user)) is not None


def on_roster(round_: Round, user: str) -> Member:
    """Even one who has been removed."""
    return {each.user: each for each in round_.roster}[user]


def members_among(round_: Round, users: Sequence[str]) -> dict[str, Member]:
    return {found.user: found for found in session_of(round_).scalars(_MEMBERS, {"id": round_.id, "users": users})}


def labels(round_: Round) -> dict[str, str]:
    """Each member's label, by user id."""
    return labels_and_awaited(round_)[0]


def labels_and_awaited(round_: Round) -> tuple[dict[str, str], set[str]]:
    """The labels, and those who have yet to answer, without loading anyone's ballot."""
    rows = session_of(round_).connection().execute(_ROLL, {"id": round_.id}).all()
    return {user: label for user, label, _ in rows}, {user for user, _, is_awaited in rows if is_awaited}


def notes(round_: Round) -> dict[str, str]:
    """What members wrote about their own work, by user id."""
    written = select(Member.user, Member.note).where(Member.round_id == round_.id, Member.note.is_not(None))
    return {user: note for user, note in session_of(round_).connection().execute(written) if note}


def last_colleagues(round_: Round, user: str) -> list[str] | None:
    """Whom this member picked in the latest earlier round of the channel in which they were asked."""
    earlier = _in_channel(round_.workspace, round_.channel, user).where(Round.id < round_.id)
    theirs = earlier.join(Member).where(Member.user == user, Member.colleagues.is_not(None))
    return session_of(round_).scalar(theirs.with_only_columns(Member.colleagues).limit(1))


def last_ballot(round_: Round, user: str) -> Answers | None:
    """This member's ballot in the latest earlier round of the series in which they gave one, if it is still kept."""
    session, earlier = session_of(round_), round_
    while earlier.previous_id is not None and not earlier.ballots_deleted_at:
        earlier = session.get_one(Round, earlier.previous_id)
        if (then := member(earlier, user)) and then.ballot:
            return then.ballot
    return None


def answering_member(session: Session, workspace: str, round_key: str, user: str) -> Member | None:
    """A member of a round that is collecting. One statement, since it runs for every answer chosen."""
    found = session.scalar(_ANSWERING, {"reached_from": workspace, "id": id_in(round_key), "user": user})
    return found if found and found.round.key == round_key else None


def anyone_still_to_answer(round_: Round) -> bool:
    return session_of(round_).scalar(_STILL_TO_ANSWER, {"id": round_.id}) is not None


def message_at(session: Session, workspace: str, conversation: str, ts: str) -> Message | None:
    there = select(Message).where(Message.conversation == conversation, Message.ts == ts)
    return session.scalar(
        there.join(Message.round).where(within_reach(Round.workspace, workspace)).options(contains_eager(Message.round))
    )


def copy_of_table(round_: Round, message_id: int) -> Message:
    """Found through the round, which loads its fellow copies and their reactions in the same statement."""
    copies = (copy for proposal in reversed(round_.proposals) for copy in proposal.copies)
    return next(copy for copy in copies if copy.id == message_id)


def note_shown(connection: Connection, message: Message, digest: str | None, *, plain: bool) -> None:
    """This needs no lock on the round: a message's edits share a lane, and nothing else writes these columns."""
    connection.execute(update(Message).where(Message.id == message.id).values(digest=digest, plain=plain))


def note_link(connection: Connection, conversation: str, ts: str, link: str) -> None:
    connection.execute(update(Message).where(Message.conversation == conversation, Message.ts == ts).values(link=link))


def dms(round_: Round, user: str) -> Sequence[Message]:
    """All but the copies of tables, the newest last."""
    theirs = select(Message).where(Message.round_id == round_.id, Message.recipient == user, ~Message.gone)
    # Not in SQL, where SQLite would take that column's index, and read every round's DMs.
    return [dm for dm in session_of(round_).scalars(theirs.order_by(Message.id)) if dm.proposal_id is None]


def has_message_at(round_: Round, ts: str) -> bool:
    there = select(Message.id).where(Message.round_id == round_.id, Message.ts == ts)
    return session_of(round_).scalar(there.limit(1)) is not None


def live_message(round_: Round, kind: str, recipient: str | None = None) -> Message | None:
    statement = select(Message).where(
        Message.round_id == round_.id, Message.kind == kind, Message.recipient == recipient, ~Message.gone
    )
    return session_of(round_).scalar(statement.order_by(Message.id.desc()).limit(1))


def _in_workspace(workspace: str) -> Select[Round]:
    return select(Round).where(within_reach(Round.workspace, workspace)).order_by(Round.id.desc())


def _is_own(user: str) -> ColumnElement[bool]:
    joined = select(Member.round_id).where(Member.user == user, ~Member.removed).correlate(None)
    organised = select(Round.id).where(Round.organiser == user).correlate(None)
    return Round.id.in_(joined.union(organised))


def _in_channel(workspace: str, channel: str, user: str = "") -> Select[Round]:
    """Rounds with no channel have nothing in common, so of those it finds only the user's own."""
    there = _in_workspace(workspace).where(Round.channel == channel)
    return there if channel else there.where(_is_own(user))


def _beside(round_: Round) -> Select[Round]:
    return _in_channel(round_.workspace, round_.channel, round_.organiser)
