"""The load test: two replicas on PostgreSQL, serving 1,000 workspaces with an open round each, against 100."""

import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from statistics import median

from cryptography.fernet import Fernet

from benchmarks.bot import idle
from benchmarks.bot.ballots import last_page, medians_in_turn, open_round, seconds_to_ack
from benchmarks.bot.processes import serving, wait_until
from benchmarks.ratio import Ratio, times
from bot.sandbox.api.server import ApiServer
from bot.sandbox.users.person import FakePerson
from bot.sandbox.users.transport import HttpTransport, SlackRequest
from bot.sandbox.workspace import SlackApp
from storage import outbox, queries
from storage.database import Database
from storage.encryption import Keys
from storage.installations import Installation
from storage.migrate import migrate
from storage.models import Member, Round
from tests.support.strict_slack.faults import RateLimited
from tests.support.strict_slack.workspace import StrictWorkspace

FEW, MANY = 100, 1000
REPLICAS, SIZE, SENDERS = 2, 4, 16
THROTTLED_ROUNDS, DMS, TRIALS, SLACK_SECONDS = 50, 20, 5, 0.05


class Deployment:
    """Replicas on one database, with a stand-in of their own. They are idle by the time that it is made."""

    def __init__(self, running: ExitStack, url: str, count: int) -> None:
        key, self._app = Fernet.generate_key().decode(), SlackApp()
        self.database = running.enter_context(closing(Database(url, Keys(key))))
        migrate(self.database)
        self.rounds: list[tuple[StrictWorkspace, Round]] = []
        for _ in range(count):
            workspace = self.install()
            self.rounds.append((workspace, self.open_round(workspace, SIZE)))
        running.enter_context(ApiServer(workspace))
        self.replicas = [running.enter_context(serving(workspace, url, secret_key=key)) for _ in range(REPLICAS)]
        self.settle()

    def install(self) -> StrictWorkspace:
        workspace = StrictWorkspace(app=self._app)
        workspace.enforce_rate_limits, workspace.page_size = True, 200
        ids = {"workspace": workspace.team_id, "name": workspace.name, "bot_user": workspace.bot_user_id}
        with self.database.write() as session:
            session.add(Installation(**ids, token=workspace.bot_token, scopes=[], installed_at=workspace.clock()))
        return workspace

    def open_round(self, workspace: StrictWorkspace, size: int) -> Round:
        with self.database.write() as session:
            return open_round(session, workspace, size)

    def settle(self) -> None:
        def is_idle() -> bool:
            with self.database.read() as session:
                due_at = queries.next_due_at(session)
                return bool(due_at and due_at > self.rounds[0][0].clock()) and outbox.backlog(session)[0] == 0

        wait_until(is_idle, seconds=1800, every=0.5)

    def ballots(
        self, rounds: Sequence[tuple[StrictWorkspace, Round]], place: int
    ) -> list[tuple[HttpTransport, SlackRequest]]:
        """One member of each round fills in the form at one replica, and will submit it to the next."""
        filled = []
        for number, (workspace, round_) in enumerate(rounds):
            first, second = (self.replicas[(number + step) % REPLICAS].transport for step in range(2))
            user, names = round_.members[place].user, [member.name for member in round_.members]
            filled.append((second, last_page(FakePerson(workspace, first, user), workspace.messages(user)[0], names)))
        return filled


def load_test(new_url: Callable[[], str]) -> Iterator[Ratio]:
    with ExitStack() as running:
        few, many = (Deployment(running, new_url(), count) for count in (FEW, MANY))
        yield _invitations(many)
        work = f"with {MANY:,} workspaces, against {FEW}"
        small, large = idle.median_passes([few.database, many.database])
        yield Ratio(f"idle scheduler pass {work}", large / small, 1.2, times(large, small), at_most=True)

        samples = [(each, each.rounds[:: len(each.rounds) // FEW]) for each in (few, many)]
        small, large = medians_in_turn(*(each.ballots(rounds, 0) + each.ballots(rounds, 1) for each, rounds in samples))
        yield Ratio(f"median ack {work}", large / small, 1.2, times(large, small), at_most=True, required=True)
        yield _ballot_from_every_workspace(many, sent_before=2 * FEW)

        calm, throttled = map(
            median, zip(*([_dms(many, 0), _dms(many, THROTTLED_ROUNDS)] for _ in range(TRIALS)), strict=True)
        )
        work = f"{DMS} DMs while another workspace's {THROTTLED_ROUNDS} rounds get only 429s, against none"
        yield Ratio(work, throttled / calm, 1.5, times(throttled, calm), at_most=True)


def _invitations(deployment: Deployment) -> Ratio:
    dms = [len(workspace.messages(member.user)) for workspace, round_ in deployment.rounds for member in round_.members]
    moments = [call.at for workspace, _ in deployment.rounds for call in workspace.calls]
    memory = max(replica.megabytes() for replica in deployment.replicas)
    detail = (
        f"{len(moments):,} calls in {(max(moments) - min(moments)).total_seconds():.0f} s; {memory:.0f} MB a replica"
    )
    return Ratio(f"members invited exactly once, of {len(dms):,}", dms.count(1) / len(dms), 1, detail, required=True)


def _ballot_from_every_workspace(deployment: Deployment, sent_before: int) -> Ratio:
    ballots = deployment.ballots(deployment.rounds, 2)
    began = time.perf_counter()
    with ThreadPoolExecutor(SENDERS) as pool:
        slowest = max(pool.map(lambda ballot: seconds_to_ack(*ballot), ballots))
    rate, sent = len(ballots) / (time.perf_counter() - began), sent_before + len(ballots)
    deployment.settle()
    with deployment.database.read() as session:
        stored = sum(bool(ballot) for (ballot,) in session.query(Member.ballot))
    detail = f"{rate:.0f} a second from {SENDERS} senders, and the slowest ack took {slowest:.2f} s"
    return Ratio(f"ballots stored, of {sent:,}", stored / sent, 1, detail, required=True)


def _dms(deployment: Deployment, throttled_rounds: int) -> float:
    """Seconds from a round's start to its last invitation. The throttled rounds start with it, and ahead of it."""
    throttled, other = deployment.install(), deployment.install()
    throttled.fault = lambda method, arguments: RateLimited(1)
    throttled.latency = other.latency = SLACK_SECONDS
    with deployment.database.write() as session:
        for _ in range(throttled_rounds):
            open_round(session, throttled, DMS)
        members = open_round(session, other, DMS).members
    began = time.perf_counter()
    other.wait_for(lambda: all(other.messages(member.user) for member in members), timeout=120)
    seconds = time.perf_counter() - began
    if throttled_rounds and not throttled.calls:
        raise RuntimeError("The throttled workspace made no calls.")
    with deployment.database.write() as session:
        session.get_one(Installation, throttled.team_id).token = None  # an uninstall, which stops its work
    deployment.settle()
    return seconds
