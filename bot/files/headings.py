"""What a heading says about its column. The cells decide where they can, and a heading only confirms."""

import re
from collections.abc import Collection
from functools import lru_cache

from bot.files.names import is_address
from bot.files.sheet import words


class Hint:
    """Words that mark a heading. A word that ends in * is a stem, and one that starts with = is the whole heading."""

    def __init__(self, spellings: str) -> None:
        entries = {entry: "".join(words(entry)) for entry in spellings.split()}
        self._whole = {word for entry, word in entries.items() if entry[0] == "="}
        self._stems = tuple(word for entry, word in entries.items() if entry[-1] == "*")
        self._words = {word for entry, word in entries.items() if entry[0] != "="}
        # Chinese and Japanese have no spaces, and Korean joins endings on, so their words are found anywhere.
        self._parts = [word for word in self._words if word >= "\u3040"]

    def marks(self, heading: str) -> bool:
        found = words(heading)
        joined = "".join(found)
        return (
            joined in self._whole
            or any(word in self._words or word.startswith(self._stems) for word in found)
            or any(part in joined for part in self._parts)
        )


_RATER = Hint(
    """rater* giver* sender* from reviewer* evaluator* assessor* grader* marker scorer voter* respondent*
    judge source submitter provider =you =who wer von bewerter* bewertende* absender geber* beurteiler* =de
    évaluateur* évaluatrice votant* expéditeur donneur evaluador* avaliador* remitente remetente valutatore
    mittente =da =van beoordelaar gever oceniając* =od =kto nadawca hodnotitel* hodnotící bedömare från fra
    arvioija értékelő değerlendiren =от кто оценщик оценивающ* отправитель =хто оцінювач 评价人 评价者 评分人
    評価者 回答者 평가자"""
)
_RATEE = Hint(
    """ratee* recipient* receiver* =to =toname =toid =touser =toemail =for reviewee* evaluatee* assessee* rated
    reviewed evaluated assessed target nominee candidate whom marked wen =subject =an =für bewertete* empfänger*
    beurteilte* =à =pour évalué évaluée destinataire bénéficiaire =para evaluado evaluada avaliado avaliada
    destinatari* receptor valutato =aan =naar beoordeelde ontvanger ocenian* =dla =do =kogo =komu odbiorca
    hodnocen* bedömd till =til mottagare arvioitava értékelt değerlendirilen кому кого оцениваем* получатель
    оцінюван* 被评 被評 対象者 피평가자"""
)
# "Your name" is the rater, but "Name of your partner" is not.
_YOUR_NAME = re.compile(r"\b(your|votre) (own |full |first |student )?(name|nom|prenom|e ?mail|id|username)\b")
_ABOUT_WHOM = re.compile(r"\b(for|to)$|\b(you are|are you) (rat|review|evaluat|assess)ing|\byour (team|group) member\b")
# Rated in a list, but not so sure in a grid.
_COLLEAGUE = Hint("teammate* classmate coworker partner colleague peer =teammember =groupmember")
_BY = Hint("by par por durch przez")  # "Rated by" is the rater
_GIVING = Hint(
    """score* point* rating* mark* grade* feedback rated reviewed evaluated assessed given received punkte bewertet
    bewertung évalué noté evaluado oceniony ocena оценка"""
)
SCORE = Hint(
    """score* point* rating* mark marks grade token* give amount value feedback contribution* share punkte bewertung
    note nota puntos puntuación pontos punteggio voto punten cijfer ocena punkty poäng балл* оценка 分数 评分
    点数 점수"""
)
QUALITY = Hint(
    """quality effort teamwork communication collaboration cooperation reliability leadership initiative
    participation attendance creativity technical ideas impact overall qualität einsatz qualité calidad esfuerzo
    jakość качество"""
)
GIFT = Hint("token* give gift*")
RANK = Hint("rank ranks ranking =place =position rang rangfolge classement ranga =место 排名 順位")
SELF = Hint("myself yourself self =me selbst =ich себя 自己 自分")
_TEAM = Hint(
    """team group squad circle gruppe* équipe groupe equipo grupo equipa gruppo squadra groep zespół grupa tým
    skupina grupp ryhmä csapat takım команда группа група 小组 团队 チーム グループ 팀"""
)
_AROUND_TEAM = Hint("name id no nr number nummer code project your which what is are you in giver recipient s select")
CRITERION = Hint("criteri* =q question category dimension aspect skill kriteri* frage critère kryterium критерий 标准")
TOTAL = Hint(
    """total* =sum subtotal average avg =mean =meanreceived =meanscore median =given =received
    =pointsgiven summe gesamt gesamtpunkt* gesamtsumme durchschnitt mittelwert somme moyenne promedio
    somma totaal gemiddelde razem łącznie średnia celkem =summa yhteensä összesen toplam итого всего
    сумма среднее разом 合计 总计 总分 平均 合計 합계"""
)
RESULT = Hint("=share =shares =percent =percentage =result =amount =payout =bonus =rank =anteil")
_ID = Hint(
    """id uid =no =nr =num number =index =row matrikel* nummer numéro matricul* numer indeks* номер 学号 编号 番号
    학번"""
)
_TIME = Hint(
    """date time timestamp year week =month =day hours minutes seconds duration =age sprint =round epoch semester =term
    datum zeit zeitstempel zeitpunkt startzeit jahr woche stunden =alter horodat* année semaine heures fecha semana
    horas =edad =data czas tydzień =wiek дата время неделя возраст 时间 日期 日時 タイムスタンプ"""
)
_OTHER = Hint(
    """email =emailaddress =note notes =question comment* remark* team group section cohort class course =room phone
    =weight salary department kommentar* bemerkung* klasse kurs comentario* uwagi комментари* 备注"""
)
_MEASURE = Hint(
    """grade score points rating share percent percentage rank count maximum minimum highest lowest =outof std stdev
    variance confidence satisfaction attempt remaining check bonus priority punkte punktzahl anzahl puntos pontos punti
    punten punkty ocena балл баллы оценка"""
)
# These say nothing alone, but make a whole with the words above: "Hours worked", "Student ID".
_QUALIFIER = Hint(
    """student user member employee staff respondent response rater sender recipient giver start end completion last
    modified submitted submission created final raw grand row column max min dev worked spent given received awarded
    used left late size name address lab project exam peer self whole all my your s of in at per the and out"""
)
_KINDS = {"a total": TOTAL, "an id": _ID, "a time": _TIME, "other data": _OTHER}


def person_role(heading: str) -> str | None:
    """Whether a column of people is headed as the "rater" or the "ratee"."""
    if _BY.marks(heading):
        return "rater"
    if _RATEE.marks(heading) or _ABOUT_WHOM.search(" ".join(words(heading))):
        return "ratee"
    if _RATER.marks(heading) or _YOUR_NAME.search(" ".join(words(heading))):
        return "rater"
    return "ratee" if _COLLEAGUE.marks(heading) else None


def introduces_raters(wording: str) -> bool:
    """Whether the name in such a heading is the rater's, as in "Rated by Alder" but not "Contribution from Alder"."""
    found = words(wording)
    is_giving = all(_RATER.marks(word) or _BY.marks(word) or _GIVING.marks(word) for word in found)
    return is_giving and any(_RATER.marks(word) or _BY.marks(word) for word in found)


def heads_ratees_only(corner: str) -> bool:
    """Whether a grid's corner says that the rows are those who are rated. "From/To" does not."""
    return _RATEE.marks(corner) and not _RATER.marks(corner) and not _BY.marks(corner)


def heads_teams(heading: str) -> bool:
    """True of "Group no.", but not of "Group work" or "Team member"."""
    return _TEAM.marks(heading) and all(_TEAM.marks(word) or _AROUND_TEAM.marks(word) for word in words(heading))


@lru_cache(maxsize=4096)
def means_self(name: str) -> bool:
    first, *rest = words(name) or [""]
    return SELF.marks(first) and all(SCORE.marks(word) or word in ("assessment", "evaluation") for word in rest)


def other_data(heading: str) -> str | None:
    """What some word of the heading suggests, if that is neither a member nor a score. It may be a surname."""
    if heads_teams(heading):
        return "a team"
    return next((kind for kind, hint in _KINDS.items() if hint.marks(heading)), None)


def beside_members(heading: str) -> str | None:
    """As `other_data`, in a grid. There the scores are headed by names, so "Grade" or "Effort" is something else."""
    return other_data(heading) or ("other data" if _MEASURE.marks(heading) or QUALITY.marks(heading) else None)


def is_wholly_data(heading: str) -> bool:
    """True of "Grand total" and "Student ID". Cedar Date and Gennaro Somma each have a word that says otherwise."""
    hints = (*_KINDS.values(), _MEASURE, QUALITY, SCORE, _TEAM, _QUALIFIER)
    return all(word.isdigit() or any(hint.marks(word) for hint in hints) for word in words(heading))


def no_name(text: str, members: Collection[str]) -> str | None:
    """What the text is, if as a whole it is no name: all its words are data, or it is a phrase with such a word."""
    if is_address(text) or not (kind := beside_members(text)):
        return None
    rests = [text, *(text.replace(name, "") for name in members if name != text and name in text)]  # "Alder Total"
    return kind if any(map(is_wholly_data, rests)) or is_unlike_names(text, members) else None


def may_be_a_surname(text: str, members: Collection[str]) -> bool:
    """Whether its word for data stands where the members have their surnames, after a given name of its own."""
    given, *others = ("".join(words(name.rpartition(",")[2])[:1]) for name in (text, *members))
    return any(" " in name for name in members) and not beside_members(given) and given not in others


def is_unlike_names(heading: str, members: Collection[str]) -> bool:
    """Whether it is written as a phrase or a label, and no member's name is."""

    def is_phrase(text: str) -> bool:
        *before, last = text.split() or [""]
        return (bool(before) and last.islower() and last.isalpha()) or bool(re.search(r"[?？:%#=Σ∑Ø](?!\w)", text))

    return is_phrase(heading) and not any(map(is_phrase, members))


def continues_a_series(heading: str, members: Collection[str]) -> bool:
    """As "S3" does beside "S1" and "S2"."""
    return heading not in members and len({re.sub(r"\d+$|\b[A-Z]$", "#", name) for name in (heading, *members)}) == 1
